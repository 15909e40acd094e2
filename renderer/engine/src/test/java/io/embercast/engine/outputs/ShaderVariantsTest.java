package io.embercast.engine.outputs;

import static io.embercast.engine.Systems.burst;
import static io.embercast.engine.Systems.system;
import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.engine.Glslang;
import io.embercast.engine.Rig;
import io.embercast.engine.Systems;
import io.embercast.engine.assets.AssetFiles;
import io.embercast.graph.nodes.Catalogue;
import io.embercast.graph.nodes.Port;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every branch of the particle shaders passes the reference compiler. */
class ShaderVariantsTest {
    @TempDir
    Path folder;

    /** Each option of each choice, once in a bare output and once in one that uses all else. */
    @ParameterizedTest
    @ValueSource(strings = {"outputQuad", "outputTrail", "outputRibbon"})
    void everyOptionOfAnOutput(String type) throws Exception {
        List<String> choices = new ArrayList<>();
        for (Port port : Catalogue.standard().find(type).orElseThrow().ports()) {
            port.options().forEach(option -> choices.add("'" + port.name() + "': '" + option + "'"));
        }
        Systems bare = burst(1);
        Systems busy =
                burst(1).with("'space': 'local'").initialize("randomSpin", "").update("tumble", "");
        for (String choice : choices) {
            busy.output(
                    type,
                    choice + ", 'texture': '=sprite', 'offset': '=surface.uv.xyx', 'color': '=screen.uv.x * random()'");
            if (!choice.contains("opaque")) {
                bare.output(type, choice);
            }
        }
        assertThat(validate(bare.toString())).contains("#define BLEND_MULTIPLY");
        assertThat(validate(busy.toString())).contains("#define BLEND_OPAQUE", "uniform sampler2D");
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal", "opaque"})
    void splatsOfEveryShape(String neighbour) throws Exception {
        Systems dots = burst(1).quad("'blend': '" + neighbour + "'");
        List.of("square", "disc", "glow").forEach(shape -> dots.quad("'blend': 'add', 'shape': '" + shape + "'"));
        assertThat(validate(dots.toString())).contains("atomicAdd(splats");
    }

    @Test
    void everyKindOfEvent() throws Exception {
        Systems listener =
                system("t").emit("emitFromParticles", "'source': '=s'").initialize("inheritColor", "");
        List.of("s.birth", "s.death", "s.collision", "old")
                .forEach(event -> listener.emit("emitBurst", "'on': '=" + event + "'"));
        String old =
                "'old': {'type': 'particleCondition', 'inputs': {'source': '=s', 'condition': '=particle.age > 1'}},";
        assertThat(validate(old + burst(1).update("collidePlane", "") + listener))
                .contains("Event eventOf");
    }

    /** Returns the text of the shaders that the context holds. */
    private String validate(String nodes) throws Exception {
        String fields = "'assets': {'sprite': 'sprite.png'}, 'nodes': {" + Rig.FLAT_SCENE + nodes + "}";
        try (Rig rig = new Rig(Rig.effect(fields), AssetFiles.NONE)) {
            assertThat(rig.playback().problems()).allMatch(it -> it.message().contains("sprite"));
            Glslang.validateNew(Rig.gl().programs().sources(), folder);
            return Rig.gl().programs().sources().toString();
        }
    }
}
