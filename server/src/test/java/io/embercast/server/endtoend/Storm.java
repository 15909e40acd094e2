package io.embercast.server.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.server.storage.Blocking;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Editors who each count up a parameter as fast as a server lets them, and send again what was not answered. */
final class Storm {
    private static final int EDITORS = 4;

    private final String route;
    private final int firstRevision;

    /** For each editor, the revision of each of its acknowledged edits. */
    private final List<List<Integer>> answers = Stream.<List<Integer>>generate(
                    () -> Collections.synchronizedList(new ArrayList<>()))
            .limit(EDITORS)
            .toList();

    Storm(Rest rest, String sessionId) throws Exception {
        route = "/sessions/" + sessionId;
        String parameters = IntStream.range(0, EDITORS)
                .mapToObj(editor -> "'count" + editor + "': {'type': 'float', 'value': -1}")
                .collect(Collectors.joining(", "));
        String batch = "{'edits': [{'replaceEffect': {'effect': {'format': 1, 'parameters': {" + parameters
                + "}, 'nodes': {}}}}]}";
        firstRevision = rest.call("POST", route + "/edits", batch.replace('\'', '"'))
                .expect(200)
                .json()
                .path("revision")
                .intValue();
    }

    int acknowledged() {
        return answers.stream().mapToInt(List::size).sum();
    }

    /** Edits through the servers in turn, and kills one when a number of edits have been acknowledged. */
    void killAfter(int edits, List<ServerProcess> servers, ServerProcess victim) throws Exception {
        int goal = acknowledged() + edits;
        var over = new AtomicBoolean();
        List<CompletableFuture<Void>> editing = IntStream.range(0, EDITORS)
                .mapToObj(editor -> CompletableFuture.runAsync(
                        () -> editUntil(over, editor, new Rest(servers.get(editor % servers.size()))),
                        Blocking.PATIENT_EXECUTOR))
                .toList();
        try {
            Rest.await(() -> acknowledged() >= goal);
            victim.killAtOnce();
        } finally {
            over.set(true);
        }
        editing.forEach(CompletableFuture::join);
    }

    private void editUntil(AtomicBoolean over, int editor, Rest rest) {
        List<Integer> own = answers.get(editor);
        try {
            while (!over.get()) {
                Rest.Answer answer = send(rest, editor, own.size());
                if (answer.status() != 503) {
                    own.add(answer.expect(200).json().path("revision").intValue());
                }
            }
        } catch (IOException | InterruptedException killed) {
            // Its edit may or may not have been stored. The next round sends it again.
        }
    }

    private Rest.Answer send(Rest rest, int editor, int count) throws IOException, InterruptedException {
        String batch = "{'id': '%d-%d', 'edits': [{'setParameter': {'name': 'count%d', 'value': %d}}]}"
                .formatted(editor, count, editor, count);
        return rest.call("POST", route + "/edits", batch.replace('\'', '"'));
    }

    /** Every acknowledged edit is there and has a revision of its own, and no other revision was made. */
    void check(Rest rest) throws Exception {
        Rest.await(() -> rest.get(route).status() == 200);
        JsonNode parameters = rest.get(route + "/effect").json().path("parameters");
        for (int editor = 0; editor < EDITORS; editor++) {
            List<Integer> own = answers.get(editor);
            assertThat(parameters.path("count" + editor).path("value").doubleValue())
                    .isBetween(own.size() - 1.0, own.size() + 0.0);
            own.add(revisionOf(rest, editor, own.size()));
            assertThat(revisionOf(rest, editor, 0)).isEqualTo(own.get(0));
        }
        int last = firstRevision + acknowledged();
        assertThat(answers.stream().flatMap(List::stream).sorted().toList())
                .isEqualTo(
                        IntStream.rangeClosed(firstRevision + 1, last).boxed().toList());
        assertThat(rest.get(route).json().path("revision").intValue()).isEqualTo(last);
    }

    private int revisionOf(Rest rest, int editor, int count) throws Exception {
        var revision = new AtomicInteger();
        Rest.await(() -> {
            revision.set(send(rest, editor, count).json().path("revision").asInt(0));
            return revision.get() > 0;
        });
        return revision.get();
    }
}
