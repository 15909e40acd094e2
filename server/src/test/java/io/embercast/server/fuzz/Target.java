package io.embercast.server.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.embercast.engine.assets.Inspector;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.devices.Devices;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.edits.EditJson;
import io.embercast.graph.edits.Editor;
import io.embercast.graph.imports.EffectImports;
import io.embercast.graph.input.InputLog;
import io.embercast.graph.input.Take;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.scenarios.Scenario;
import io.embercast.graph.scenarios.Trial;
import io.embercast.server.files.UnpackedEffect;
import io.embercast.server.live.SocketFuzzing;
import io.embercast.server.problems.Refusal;
import io.embercast.server.scenarios.ScenarioText;
import io.embercast.vdb.files.VolumeException;
import io.embercast.vdb.files.VolumeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.springframework.util.FileSystemUtils;

/** What reads a stranger's bytes. Whatever they are, it must take them or refuse them with an error of our own. */
enum Target {
    EFFECT(Seeds::effects, (bytes, scratch) -> compileAndStore(EffectJson.read(bytes))),
    FORMULA(
            Seeds::formulas,
            (bytes, scratch) -> EffectCompiler.compile(Seeds.SPARKS, List.of(new String(bytes, UTF_8)))),
    EDITS(
            Seeds::edits,
            (bytes, scratch) -> compileAndStore(Editor.apply(Seeds.SPARKS, EditJson.read(JsonText.parse(bytes))))),
    TAKE(Seeds::takes, (bytes, scratch) -> readTake(bytes)),
    DEVICES(
            Seeds::devices,
            (bytes, scratch) -> Devices.standard().with(JsonText.parse(bytes)).toJson()),
    SCENARIO(
            Seeds::scenarios,
            (bytes, scratch) -> new Trial(
                    Scenario.read(ScenarioText.parse(new String(bytes, UTF_8)), Devices.standard()), Seeds.SPARKS)),
    FABRIC(Seeds::fabrics, (bytes, scratch) -> compileAndStore(EffectImports.readAlone(JsonText.parse(bytes)))),
    SOCKET(Seeds::messages, SocketFuzzing::receive),
    BUNDLE(Seeds::bundles, Target::unpack),
    VOLUME(AssetSeeds::volumes, Target::readVolume),
    MODEL(AssetSeeds::models, Target::inspect),
    IMAGE(AssetSeeds::images, Target::inspect),
    SOUND(AssetSeeds::sounds, Target::inspect),
    FONT(AssetSeeds::fonts, Target::inspect);

    private interface Reader {
        void read(byte[] bytes, Path scratch) throws IOException;
    }

    @SuppressWarnings("ImmutableEnumChecker") // A method reference, with no state.
    private final Callable<List<byte[]>> seeds;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Reader reader;

    Target(Callable<List<byte[]>> seeds, Reader reader) {
        this.seeds = seeds;
        this.reader = reader;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Valid inputs to start from. */
    List<byte[]> seeds() throws Exception {
        return seeds.call();
    }

    /** The refusal's message, if the bytes are refused. Anything that it throws is a fault. */
    Optional<String> refusalOf(byte[] bytes, Path scratch) throws IOException {
        try {
            reader.read(bytes, scratch);
            return Optional.empty();
        } catch (EffectException | Refusal | VolumeException refused) {
            return Optional.of(refused.getMessage());
        }
    }

    /** A document that is accepted is stored as text, and lost if that does not read back. */
    private static void compileAndStore(Effect effect) {
        EffectCompiler.compile(effect);
        String stored = EffectJson.toJson(effect).toString();
        try {
            EffectCompiler.compile(EffectJson.read(JsonText.parse(stored)));
        } catch (EffectException lost) {
            throw new AssertionError("It does not read back: " + stored, lost);
        }
    }

    private static void readTake(byte[] bytes) {
        Take take = Take.read("try", JsonText.parse(bytes));
        Take.cut(new InputLog(take.steps()), take.durationSeconds()).toJson();
    }

    private static void unpack(byte[] bytes, Path scratch) throws IOException {
        Path folder = scratch.resolve("unpacked");
        FileSystemUtils.deleteRecursively(folder);
        UnpackedEffect.of(fileOf(bytes, scratch), "upload", () -> Files.createDirectory(folder), 1 << 20);
    }

    private static void readVolume(byte[] bytes, Path scratch) throws IOException {
        inspect(bytes, scratch);
        if (VolumeFile.isVolume(bytes)) {
            VolumeFile.open(fileOf(bytes, scratch)).readAll();
        }
    }

    private static void inspect(byte[] bytes, Path scratch) throws IOException {
        Inspector.inspect(fileOf(bytes, scratch), "upload");
    }

    /** With no ending, as an upload is stored. */
    private static Path fileOf(byte[] bytes, Path scratch) throws IOException {
        return Files.write(scratch.resolve("upload"), bytes);
    }
}
