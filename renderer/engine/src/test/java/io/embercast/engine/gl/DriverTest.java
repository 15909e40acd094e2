package io.embercast.engine.gl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.embercast.engine.Glslang;
import io.embercast.engine.Rig;
import io.embercast.engine.assets.AssetFiles;
import io.embercast.graph.glsl.ShaderTemplate;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lwjgl.opengl.GL45C;

/** Takes the paths that are kept for real GPUs, on whatever driver is here. */
class DriverTest {
    private final GlContext gl = Rig.gl();

    @BeforeEach
    void treatAsGpu() {
        Driver.current().treatAsGpu(true);
    }

    @AfterEach
    void restore() {
        Driver.current().treatAsGpu(!gl.isSoftware());
    }

    @Test
    void aWholeQuotientIsExactThoughTheDivisionFallsShort() {
        String kernel = """
                layout(local_size_x = 1) in;
                layout(std430) buffer Results { float results[]; };
                void main() {
                    float divisor = float(gl_GlobalInvocationID.x + 1u);
                    float low = uintBitsToFloat(floatBitsToUint(7.0) - 2u);
                    results[2u * gl_GlobalInvocationID.x] = ecMadeWhole(low, 7.0 * divisor, divisor);
                    results[2u * gl_GlobalInvocationID.x + 1u] = ecDivide(7.0 * divisor + 1.0, divisor);
                }
                """;
        String primitives =
                ShaderTemplate.beside(ShaderTemplate.class, "primitives.glsl").text();
        float[] results = new float[200];
        try (Program program = gl.programs().compute(primitives + kernel);
                Buffer buffer = new Buffer(4L * results.length)) {
            program.use().set("Results", buffer).dispatch(100, 1, 1);
            buffer.read(0, results);
        }
        IntStream.range(0, 100).forEach(i -> {
            assertThat(results[2 * i]).isEqualTo(7f);
            assertThat(results[2 * i + 1]).isCloseTo(7 + 1f / (i + 1), Offset.offset(1e-5f));
        });
    }

    @Test
    void theCareTakenForAGpuLeavesThePictureAlone(@TempDir Path folder) throws IOException, InterruptedException {
        double[] careful = picture();
        Glslang.validateNew(
                gl.programs().sources().stream()
                        .filter(it -> it.first().contains("#define IS_ON_GPU"))
                        .toList(),
                folder);
        Driver.current().treatAsGpu(false);

        assertThat(careful).containsExactly(picture(), Offset.offset(1e-3));
        assertThat(IntStream.range(0, careful.length).filter(i -> careful[i] != careful[0]))
                .isNotEmpty();
    }

    private static double[] picture() {
        try (Rig rig = new Rig(Rig.file("examples/simple-emitter.json"), AssetFiles.NONE)) {
            return rig.linear(1, 48, 27).channel(0);
        }
    }

    @Test
    void theContextIsRobustAndTellsOfResets() {
        assertThat(GL45C.glGetInteger(GL45C.GL_RESET_NOTIFICATION_STRATEGY)).isEqualTo(GL45C.GL_LOSE_CONTEXT_ON_RESET);
        assertThat(GL45C.glGetInteger(GL45C.GL_CONTEXT_FLAGS) & GL45C.GL_CONTEXT_FLAG_ROBUST_ACCESS_BIT)
                .isNotZero();
    }

    @Test
    void aTextureThatIsTooLargeIsRefusedByName() {
        assertThatThrownBy(() -> Texture.solid(Format.R16F, 1, 1, 1 << 20))
                .isInstanceOf(GlException.class)
                .hasMessageContaining("1,048,576");
        gl.check();
    }
}
