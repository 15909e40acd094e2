package io.embercast.server.cli;

import io.embercast.client.EmbercastClient;
import io.embercast.client.Session;
import io.embercast.client.TestRun;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.scenarios.Baselines;
import io.embercast.engine.scenarios.ScenarioRun;
import io.embercast.graph.scenarios.Outcome;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** Where scenarios are played. */
interface TestBench extends AutoCloseable {
    /** Leaves the pictures in the folder. */
    List<Outcome> play(ScenarioFile file, Path folder, DoubleConsumer progress) throws IOException;

    @Override
    default void close() {}

    /** This process, with one context for all scenarios, which is opened for the first that is sound. */
    final class Local implements TestBench {
        private @Nullable GlContext gl;

        @Override
        public List<Outcome> play(ScenarioFile file, Path folder, DoubleConsumer progress) throws IOException {
            gl = gl == null ? GlContext.open() : gl;
            return ScenarioRun.play(
                    gl, file.trial(), file.local().files(), new Baselines(file.baselines(), folder), progress);
        }

        @Override
        public void close() {
            if (gl != null) {
                gl.close();
            }
        }
    }

    /** A server, where each scenario has a session for as long as it takes. */
    record Remote(EmbercastClient server) implements TestBench {
        @Override
        public List<Outcome> play(ScenarioFile file, Path folder, DoubleConsumer progress) throws IOException {
            Path effect = folder.resolve("effect.zip");
            file.local().packInto(effect);
            Session session = server.importFiles(effect);
            try {
                TestRun run = session.test(file.standalone().toString(), file.baselines(), progress);
                List<Outcome> outcomes = Outcome.readAll(run.outcomes());
                unpackPictures(run.zip(), outcomes, file.trial().scenario().screenshotFiles(), folder);
                return outcomes;
            } finally {
                session.delete();
            }
        }

        /** Only the names that the scenario gives become paths. */
        private static void unpackPictures(byte[] zip, List<Outcome> outcomes, List<String> names, Path folder)
                throws IOException {
            if (outcomes.isEmpty()
                    || !outcomes.stream().allMatch(it -> it.file().isEmpty() || names.contains(it.file()))) {
                throw new IOException("The server's answer is not about this scenario.");
            }
            List<String> kinds = List.of(Outcome.SCREENSHOTS, Outcome.BASELINES, Outcome.DIFFERENCES);
            try (ZipInputStream parts = new ZipInputStream(new ByteArrayInputStream(zip))) {
                for (ZipEntry entry = parts.getNextEntry(); entry != null; entry = parts.getNextEntry()) {
                    String[] place = entry.getName().split("/", 2);
                    if (place.length == 2 && kinds.contains(place[0]) && names.contains(place[1])) {
                        Files.copy(
                                parts,
                                Files.createDirectories(folder.resolve(place[0]))
                                        .resolve(place[1]));
                    }
                }
            }
        }
    }
}
