package io.embercast.engine.assets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.embercast.engine.Rig;
import io.embercast.engine.gl.Buffer;
import io.embercast.engine.gl.Program;
import io.embercast.engine.models.Extent;
import io.embercast.engine.models.Model;
import io.embercast.engine.models.ModelReader;
import io.embercast.engine.models.Pose;
import io.embercast.engine.models.Primitive;
import io.embercast.engine.playback.ParticlePoints;
import io.embercast.engine.recipes.Workshop;
import io.embercast.graph.plan.ModelResource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The compute pass against the same pose worked out in doubles. */
class PosingTest {
    @ParameterizedTest
    @ValueSource(strings = {"Fox.glb", "AnimatedMorphCube/AnimatedMorphCube.gltf", "fbx/animation_with_skeleton.fbx"})
    void theGpuPosesAsTheCpuDoes(String name) throws IOException {
        String corpus = System.getenv("EMBERCAST_CORPUS");
        assumeTrue(corpus != null, "EMBERCAST_CORPUS does not name a folder of sample files");
        Path file = Path.of(corpus, "models", name);
        Model model = ModelReader.read(file).orElseThrow();
        Primitive first = model.primitives().get(0);
        float[] now = new Pose(model, model.clips().get(0), 0.41).positions(first);
        float[] soon = new Pose(model, model.clips().get(0), 0.41, 1e-3).positions(first);
        Extent extent = Extent.throughout(model, model.clips().get(0));
        float size = extent.min().distance(extent.max());

        ModelResource resource = new ModelResource(new ModelResource.Stored("m", "", 1, 0, true));
        try (GpuModel gpu = GpuModel.load(
                        resource,
                        new AssetFiles(Map.of("m", file)),
                        new ModelLibrary(new Workshop((stage, share) -> {}, ParticlePoints::simulate)),
                        Rig.gl());
                Buffer out = new Buffer(8L * now.length);
                Program reader = Rig.gl()
                        .programs()
                        .compute(
                                gpu.declare("m") + gpu.parts().get(0).material().declare() + """
                        layout(local_size_x = 1) in;
                        layout(std430) buffer Out { float numbers[]; };
                        void main() {
                            int i = int(gl_GlobalInvocationID.x);
                            numbers[2 * i] = mvertex(i / 3).position[i % 3];
                            numbers[2 * i + 1] = mvertex(i / 3).velocity[i % 3];
                        }
                        """)) {
            gpu.setTime(0.41);
            gpu.bind(reader.use().set("Out", out), "m");
            reader.dispatchThreads(now.length, 1);
            float[] read = new float[2 * now.length];
            out.read(0, read);
            for (int i = 0; i < now.length; i++) {
                assertThat(read[2 * i]).isCloseTo(now[i], within(1e-5f * size));
                assertThat(read[2 * i + 1]).isCloseTo((soon[i] - now[i]) * 1000, within(1e-2f * size));
            }
        }
        Rig.gl().check();
    }
}
