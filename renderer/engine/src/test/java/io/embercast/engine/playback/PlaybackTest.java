package io.embercast.engine.playback;

import static io.embercast.engine.Systems.burst;
import static io.embercast.engine.Systems.system;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.Rig;
import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.images.Image8;
import io.embercast.engine.state.Snapshot;
import io.embercast.engine.state.SnapshotFile;
import io.embercast.graph.problems.EffectException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** A frame is a function of the document and the time, and edits disturb no more than they must. */
class PlaybackTest {
    private static final String SPARKS = "benchmarks/effects/sparks.json";
    private static final String BUSY = Rig.FLAT_SCENE
            + system("rockets")
                    .emit("emitContinuous", "'rate': 23.7")
                    .initialize("velocityCone", "")
                    .initialize("randomLife", "'min': 0.2, 'max': 0.7")
                    .update("gravity", "")
                    .output("outputTrail", "")
            + system("s")
                    .emit("emitBurst", "'count': 40, 'on': '=rockets.death'")
                    .emit("emitContinuous", "'rate': '=s.count / 10'")
                    .initialize("shapePoint", "'speed': 1")
                    .initialize("randomLife", "")
                    .initialize("randomColor", "")
                    .update("jitter", "")
                    .quad("");

    private static Rig sparks() {
        return new Rig(Rig.file(SPARKS), AssetFiles.NONE, "sparks");
    }

    @Test
    void twoRendersGiveEqualBytesWhileAnotherEffectRuns() {
        try (Rig first = Rig.of(BUSY);
                Rig other = sparks();
                Rig second = Rig.of(BUSY)) {
            Image8 picture = first.srgb(2, 160, 90);
            for (int i = 1; i <= 20; i++) {
                other.playTo(i / 10.0);
                second.playTo(i / 10.0);
            }
            assertThat(second.srgb(2, 160, 90)).isEqualTo(picture).isNotEqualTo(first.srgb(1.9, 160, 90));
        }
    }

    @Test
    void theFrameRateChangesNoParticle() {
        List<JsonNode> results = new ArrayList<>();
        for (int rate : new int[] {24, 120}) {
            try (Rig rig = Rig.of(BUSY, "s")) {
                IntStream.rangeClosed(0, 2 * rate).forEach(frame -> rig.playTo((double) frame / rate));
                results.add(rig.probe());
            }
        }
        assertThat(results.get(0).get(0).get("count").asInt()).isGreaterThan(500);
        assertThat(results.get(1)).isEqualTo(results.get(0));
    }

    @Test
    void aSeekGivesTheVeryParticlesAndPixelsThatPlayingGives() {
        try (Rig played = Rig.of(BUSY, "s");
                Rig sought = Rig.of(BUSY, "s")) {
            sought.playTo(4);
            for (double seconds : new double[] {0.7, 2.345, 3.5}) {
                sought.probe(3.9);
                assertThat(sought.probe(seconds))
                        .isEqualTo(played.playTo(seconds).probe().get(0));
                assertThat(sought.srgb(seconds, 96, 96)).isEqualTo(played.srgb(seconds, 96, 96));
            }
        }
    }

    @Test
    void aSeekBackStartsFromANearCheckpoint() {
        try (Rig rig = sparks()) {
            AtomicInteger steps = new AtomicInteger();
            rig.playTo(10).playback().whileWorking(steps::incrementAndGet);
            rig.edit("{'setParameter': {'name': 'tint', 'value': '#00ff00'}}").probe(8.3);
            assertThat(steps.get()).isBetween(1, 30);
        }
    }

    @Test
    void afterALiveEditTheStateCarriesOnAndASeekShowsThePresentDocument() {
        try (Rig rig = sparks()) {
            JsonNode before = rig.playTo(0.5).probe();
            assertThat(rig.edit("{'setParameter': {'name': 'rate', 'value': 100}}")
                            .probe())
                    .isEqualTo(before);
            assertThat(rig.playTo(0.6).probe().get(0).get("count").asInt()).isEqualTo(1010);
            assertThat(rig.probe(0.6).get("count").asInt()).isEqualTo(60);
        }
    }

    @Test
    void numbersNeverRecompile() {
        try (Rig rig = sparks()) {
            Image8 before = rig.srgb(0.5, 64, 64);
            int compilations = Rig.gl().programs().compilations();
            rig.edit("""
                    {'setParameter': {'name': 'tint', 'value': [0, 1, 0]}},
                    {'setInput': {'node': 'launch', 'input': 'value', 'value': '=vec3(2, 2, 2) + randomInSphere() * 0'}},
                    {'setInput': {'node': 'origin', 'input': 'value', 'value': 1}},
                    {'setInput': {'node': 'fall', 'input': 'acceleration', 'value': [1, 0, 0]}},
                    {'setInput': {'node': 'sparks', 'input': 'capacity', 'value': 70000}},
                    {'setInput': {'node': 'sparks', 'input': 'scale', 'value': 2}},
                    {'setInput': {'node': 'sparks', 'input': 'rotation', 'value': [0, 0, 0, 1]}},
                    {'setInput': {'node': 'main', 'input': 'exposure', 'value': 3}}""");
            assertThat(rig.srgb(0.5, 64, 64)).isNotEqualTo(before);
            assertThat(Rig.gl().programs().compilations()).isEqualTo(compilations);
        }
    }

    @Test
    void aStructuralEditKeepsTheParticlesEvenWhenTheirLayoutChanges() {
        try (Rig rig = Rig.of(BUSY, "rockets", "s")) {
            JsonNode before = rig.playTo(1.5).probe();
            JsonNode after = rig.edit("""
                            {'putNode': {'name': 'heavy', 'type': 'randomMass'}},
                            {'insertItem': {'node': 's', 'input': 'initialize', 'item': '=heavy'}},
                            {'setInput': {'node': 's', 'input': 'capacity', 'value': 10}}""").probe();
            assertThat(after).isEqualTo(before);
        }
    }

    @Test
    void anEditThatTheGpuCannotRunLeavesTheLastOnePlaying() {
        try (Rig rig = sparks()) {
            Image8 before = rig.srgb(0.5, 64, 64);
            assertThatThrownBy(
                            () -> rig.edit("{'setInput': {'node': 'sparks', 'input': 'capacity', 'value': 20000000}}"))
                    .isInstanceOf(EffectException.class);
            assertThat(rig.srgb(0.5, 64, 64)).isEqualTo(before);
        }
    }

    @Test
    void anotherPlaybackResumesFromAFileWithNothingLost(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("checkpoint");
        try (Rig first = Rig.of(BUSY, "s")) {
            first.playTo(1)
                    .edit("{'setInput': {'node': 'rockets_emit0', 'input': 'rate', 'value': 5}}")
                    .playTo(1.2);
            try (Snapshot saved = first.playback().save()) {
                SnapshotFile.write(saved, file);
            }
            try (Rig second = new Rig(first.effect(), AssetFiles.NONE, "s");
                    Snapshot read = SnapshotFile.read(file).orElseThrow()) {
                second.playback().seek(1.4);
                second.playback().resume(read, true);
                assertThat(second.playTo(2).probe()).isEqualTo(first.playTo(2).probe());
            }
        }
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 500));
        assertThat(SnapshotFile.read(file)).isEmpty();
    }

    @Test
    void aLoopStartsAgainAndAnEndHolds() {
        Function<Boolean, Rig> scene = loops -> Rig.of(
                "'main': {'type': 'scene', 'inputs': {'duration': 2, 'stepsPerSecond': 10, 'loop': " + loops + "}},"
                        + system("s").emit("emitPerStep", ""),
                "s.count");
        try (Rig looping = scene.apply(true);
                Rig ending = scene.apply(false)) {
            assertThat(looping.playTo(1.9).playTo(2.5).probe().get(0).asInt()).isEqualTo(5);
            assertThat(ending.probe(7).asInt()).isEqualTo(20);
        }
    }

    @Test
    void anEffectWithNoCameraIsFramedOnItsContent() {
        try (Rig rig = Rig.of("'main': {'type': 'scene', 'inputs': {'background': 0, 'toneMapper': 'none'}},"
                + burst(1).with("'position': [500, -80, 30]").set("size", "40").quad(""))) {
            Rig.Pixels picture = rig.linear(0, 64, 64);
            assertThat(picture.sum(0) / (64 * 64)).isBetween(0.25, 0.9);
            assertThat(picture.center()).containsExactly(new double[] {1, 1, 1}, within(1e-4));
        }
    }
}
