package io.embercast.server.endtoend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.server.testing.Ffmpeg;
import io.embercast.server.testing.Samples;
import io.embercast.server.testing.Zips;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.http.ContentDisposition;

@ExtendWith(SharedServer.class)
class FilesTest {
    @TempDir
    Path folder;

    private final ServerProcess server;
    private final Rest owner;

    FilesTest(ServerProcess server) {
        this.server = server;
        this.owner = new Rest(server);
    }

    @Test
    void anEffectAndItsAssetsGoInLooseAndComeOutAsAZipThatGoesInAgain() throws Exception {
        byte[] png = Samples.png(0x00c080);
        Map<String, byte[]> loose =
                Map.of("fire.json", Samples.textured("art/größe.png").getBytes(UTF_8), "größe.png", png);
        String first =
                "/sessions/" + owner.upload("/imports", loose).expect(201).id();
        Colours.assertNear(owner.get(first + "/thumbnail.png").middlePixel(), 0x00c080);

        byte[] zip = owner.get(first + "/effect.zip").expect(200).response().body();
        assertThat(Zips.read(zip))
                .containsOnlyKeys("effect.json", "assets/größe.png")
                .containsEntry("assets/größe.png", png);

        String second = "/sessions/"
                + owner.upload("/imports", Map.of("a.zip", zip)).expect(201).id();
        assertThat(owner.get(second + "/effect").text())
                .isEqualTo(owner.get(first + "/effect").text());
        assertThat(owner.get(second + "/effect.zip").response().body()).isEqualTo(zip);
    }

    @Test
    void manyImportsAtOnceAllFinish() throws Exception {
        // More than the server has threads for the disk.
        int count = Math.min(60, 12 * Runtime.getRuntime().availableProcessors());
        Map<String, byte[]> file = Map.of("paint.png", Samples.png(0x123456));
        Callable<Integer> status = () -> owner.upload("/imports", file).status();
        ExecutorService callers = Executors.newCachedThreadPool();
        try {
            for (Future<Integer> answer : callers.invokeAll(Collections.nCopies(count, status))) {
                assertThat(answer.get()).isEqualTo(201);
            }
        } finally {
            callers.shutdown();
        }
    }

    @Test
    void anEditChangesOneLineOfTheSavedFile() throws Exception {
        String route = "/sessions/" + owner.create(Files.readString(Samples.sparks()));
        List<String> before = owner.get(route + "/effect").text().lines().toList();
        String edit = "{\"setInput\": {\"node\": \"view\", \"input\": \"position\", \"value\": [0, 2, 7]}}";
        owner.call("POST", route + "/edits", "{\"edits\": [" + edit + "]}").expect(200);
        List<String> after = owner.get(route + "/effect").text().lines().toList();

        assertThat(after).hasSameSizeAs(before);
        assertThat(IntStream.range(0, after.size())
                        .filter(line -> !after.get(line).equals(before.get(line))))
                .hasSize(1);
    }

    @Test
    void aDuplicateIsASessionOfItsOwnAndAnAssetOutlivesItsUsers() throws Exception {
        String asset = "/assets/" + owner.uploadImage(0x8040c0);
        String id = owner.create(Samples.textured(asset.substring("/assets/".length())));
        String copy = "/sessions/" + owner.create("{\"session\": \"" + id + "\"}");
        assertThat(owner.get(copy).json().path("name").stringValue()).isEqualTo("Square copy");
        owner.call("PATCH", copy, "{\"name\": \"Mine\"}").expect(200);
        Colours.assertNear(owner.get(asset + "/thumbnail.png").middlePixel(), 0x8040c0);

        assertThat(owner.call("DELETE", asset, "").expectProblem(409, "asset-in-use"))
                .contains("Mine, Square.");
        owner.call("DELETE", copy, "").expect(204);
        owner.call("DELETE", "/sessions/" + id, "").expect(204);
        owner.call("DELETE", asset, "").expect(204);
        assertThat(server.data.resolve(asset.substring(1))).doesNotExist();
    }

    @Test
    void exportsAreFilesThatFfmpegReads() throws Exception {
        String route = "/sessions/" + owner.create(Samples.square("\"color\": [1, 0, 0, 0.4]"));
        owner.call("PATCH", route, "{\"name\": \"../Grö\\\"ße\\r\\n\"}").expect(200);

        Rest.Answer movie = export(route, "'format': 'mp4', 'size': '64x36', 'duration': 0.5, 'fps': 10");
        assertThat(ContentDisposition.parse(movie.header("Content-Disposition")).getFilename())
                .isEqualTo("Grö ße.mp4");
        assertThat(Ffmpeg.describe(
                        Files.write(folder.resolve("a.mp4"), movie.response().body())))
                .isEqualTo("h264,64,36,yuv420p,5");

        Rest.Answer sequence =
                export(route, "'format': 'png-sequence', 'size': '32x32', 'duration': 0.1, 'alpha': true");
        Map<String, byte[]> frames = Zips.read(sequence.response().body());
        assertThat(frames).containsOnlyKeys("frame_0001.png", "frame_0002.png", "frame_0003.png");
        assertThat(Ffmpeg.pixel(Files.write(folder.resolve("a.png"), frames.get("frame_0003.png")), 16, 16))
                .containsExactly(255, 0, 0, 102);

        String away = "'camera': {'position': [9, 0, 5], 'lookAt': [9, 0, 0]}";
        assertThat(export(route, "'format': 'png', 'size': '32x32', " + away).middlePixel())
                .isEqualTo(0x0000ff);
    }

    @Test
    void anExportShowsItsProgressAndACancelLeavesNothing() throws Exception {
        String route = "/sessions/" + owner.create(Files.readString(Samples.sparks()));
        String id = start(route, "'format': 'gif', 'size': '320x180', 'duration': 300")
                .expect(202)
                .id();
        String export = route + "/exports/" + id;
        Rest.await(() -> owner.get(export).json().path("progress").doubleValue() > 0);
        owner.get(export + "/file").expectProblem(409, "not-ready");
        Path files = server.data.resolve("embercast-scratch/runs/" + id);
        assertThat(files).exists();

        owner.call("DELETE", export, "").expect(204);
        owner.get(export).expectProblem(404, "unknown-export");
        Rest.await(() -> !Files.exists(files));
    }

    @Test
    void anExportThatCannotBeMadeSaysWhy() throws Exception {
        String route = "/sessions/" + owner.create(Samples.textured("gone.png"));
        assertThat(start(route, "'format': 'mp5'").expectProblem(422, "invalid-export"))
                .contains("mp4");
        start(route, "'format': 'mp4', 'duration': 86400").expectProblem(422, "invalid-export");
        start(route, "'format': 'mp4', 'fps': '30'").expectProblem(422, "bad-request");
        assertThat(owner.get(route + "/effect.zip").expectProblem(422, "missing-asset"))
                .contains("gone.png");

        String export = route + "/exports/"
                + start(route, "'format': 'png'").expect(202).id();
        Rest.await(() -> owner.get(export).json().path("state").stringValue().equals("failed"));
        assertThat(owner.get(export).json().at("/problems/0/message").stringValue())
                .contains("picture");
    }

    private Rest.Answer start(String route, String fields) throws IOException, InterruptedException {
        return owner.call("POST", route + "/exports", "{" + fields.replace('\'', '"') + "}");
    }

    private Rest.Answer export(String route, String fields) throws Exception {
        String export = route + "/exports/" + start(route, fields).expect(202).id();
        Rest.await(() -> owner.get(export).json().path("state").stringValue().matches("done|failed"));
        return owner.get(export + "/file").expect(200);
    }
}
