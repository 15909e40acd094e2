package io.embercast.engine.models;

import static io.embercast.engine.models.Gltf.ONE_MESH;
import static io.embercast.engine.models.Gltf.TRIANGLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.models.Geometry.Attribute;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.joml.Matrix4f;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lwjgl.BufferUtils;
import org.lwjgl.util.meshoptimizer.MeshOptimizer;

/** glTF against the closed forms of its specification. */
class GltfTest {
    @TempDir
    Path folder;

    private static float[] corners(Model model, double seconds) {
        Primitive primitive = model.primitives().get(0);
        Clip clip = model.clips().isEmpty() ? Clip.REST : model.clips().get(0);
        float[] positions = new Pose(model, clip, seconds).positions(primitive);
        float[] corners = new float[3 * primitive.geometry().indices().length];
        for (int i = 0; i < corners.length; i++) {
            corners[i] = positions[3 * primitive.geometry().indices()[i / 3] + i % 3];
        }
        return corners;
    }

    private Model animated(String path, String interpolation, String type, float... values) throws IOException {
        return new Gltf()
                .floats("VEC3", TRIANGLE)
                .floats("SCALAR", 1, 3)
                .floats(type, values)
                .read(folder, """
                'nodes': [{'mesh': 0}], 'meshes': [{'primitives': [{'attributes': {'POSITION': 0}, 'targets': [{'POSITION': 0}]}]}],
                'animations': [{'samplers': [{'input': 1, 'output': 2, 'interpolation': '%s'}],
                    'channels': [{'sampler': 0, 'target': {'node': 0, 'path': '%s'}}]}]""".formatted(interpolation, path));
    }

    @ParameterizedTest
    @CsvSource({"STEP, 0, 2", "STEP, 2.9, 2", "STEP, 3, 6", "LINEAR, 0, 2", "LINEAR, 1.5, 3", "LINEAR, 9, 6"})
    void keysAreHeldOrJoined(String interpolation, double seconds, float x) throws IOException {
        assertThat(corners(animated("translation", interpolation, "VEC3", 2, 0, 0, 6, 0, 0), seconds)[0])
                .isEqualTo(x);
    }

    @Test
    void aCubicSplineIsHermitesWithTangentsScaledByTheSpan() throws IOException {
        double t = 0.25;
        double expected = (2 * t * t * t - 3 * t * t + 1) * 2
                + 2 * (t * t * t - 2 * t * t + t) * 5
                + (-2 * t * t * t + 3 * t * t) * 6
                + 2 * (t * t * t - t * t) * -7;
        Model moved =
                animated("translation", "CUBICSPLINE", "VEC3", 99, 0, 0, 2, 0, 0, 5, 0, 0, -7, 0, 0, 6, 0, 0, 99, 0, 0);
        assertThat((double) corners(moved, 1.5)[0]).isCloseTo(expected, within(1e-5));
        Model morphed = animated("weights", "CUBICSPLINE", "SCALAR", 99, 2, 5, -7, 6, 99);
        assertThat((double) corners(morphed, 1.5)[3]).isCloseTo(1 + expected, within(1e-5));
    }

    @Test
    void rotationsTakeTheShortArcAtAnEvenSpeed() throws IOException {
        float[] corners = corners(animated("rotation", "LINEAR", "VEC4", 0, 0, 0, 1, 0, 0, -0.8660254f, -0.5f), 1.5);
        assertThat(new float[] {corners[3], corners[4]}).containsExactly(new float[] {0.8660254f, 0.5f}, within(1e-5f));
    }

    @Test
    void aSkinFollowsItsJointsAndNotItsOwnNode() throws IOException {
        Model model = new Gltf()
                .floats("VEC3", TRIANGLE)
                .view(new byte[] {0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0}, "%s")
                .accessor("'bufferView': 1, 'componentType': 5121, 'type': 'VEC4', 'count': 3")
                .floats("VEC4", 1, 0, 0, 0, 1, 0, 0, 0, 0.75f, 0.25f, 0, 0)
                .floats("MAT4", new Matrix4f().translation(0, 0, -1).get(new Matrix4f().get(new float[32]), 16))
                .read(folder, """
                        'nodes': [{'children': [1, 2]}, {'mesh': 0, 'skin': 0, 'translation': [50, 0, 0]},
                            {'name': 'bone', 'children': [3]}, {'name': 'bone', 'translation': [0, 0, 9]}],
                        'skins': [{'joints': [2, 3], 'inverseBindMatrices': 3}],
                        'meshes': [{'primitives': [{'attributes': {'POSITION': 0, 'JOINTS_0': 1, 'WEIGHTS_0': 2}}]}]""");
        assertThat(corners(model, 0)).containsExactly(0, 0, 0, 1, 0, 8, 0, 1, 2);
    }

    @Test
    void aSparseAccessorReplacesSomeVertices() throws IOException {
        Model model = new Gltf()
                .view(Gltf.bytesOf(TRIANGLE), "%s")
                .view(new byte[] {2}, "%s")
                .view(Gltf.bytesOf(0, 7, 3), "%s")
                .accessor("""
                        'bufferView': 0, 'componentType': 5126, 'type': 'VEC3', 'count': 3, 'sparse': {'count': 1,
                        'indices': {'bufferView': 1, 'componentType': 5121}, 'values': {'bufferView': 2}}""")
                .read(folder, ONE_MESH);
        assertThat(corners(model, 0)).containsExactly(0, 0, 0, 1, 0, 0, 0, 7, 3);
    }

    @ParameterizedTest
    @CsvSource({"true, 1", "false, 32767"})
    void quantisedPositionsAreReadPastTheirPadding(boolean isNormalized, float unit) throws IOException {
        byte[] shorts = {0, 0, 0, 0, 0, 0, 9, 9, -1, 127, 0, 0, 0, 0, 9, 9, 0, 0, 1, -128, 0, 0, 9, 9};
        Model model = new Gltf()
                .view(shorts, "%s, 'byteStride': 8")
                .accessor("'bufferView': 0, 'componentType': 5122, 'type': 'VEC3', 'count': 3, 'normalized': "
                        + isNormalized)
                .read(folder, "'extensionsRequired': ['KHR_mesh_quantization'], " + ONE_MESH);
        assertThat(corners(model, 0)).containsExactly(0, 0, 0, unit, 0, 0, 0, -unit, 0);
    }

    @Test
    void meshoptViewsAreDecodedAndFiltered() throws IOException {
        // The exponential filter: 24 bits of mantissa under 8 of exponent. These are 3 * 2^-1 and 5 * 2^1.
        ByteBuffer vertices =
                BufferUtils.createByteBuffer(36).putInt(12, 0xff000003).putInt(28, 0x01000005);
        ByteBuffer packed = BufferUtils.createByteBuffer(1024);
        byte[] vertexCode = new byte[(int) MeshOptimizer.meshopt_encodeVertexBuffer(packed, vertices, 3, 12)];
        packed.get(0, vertexCode);
        IntBuffer indices = BufferUtils.createIntBuffer(3).put(0, new int[] {0, 1, 2});
        byte[] indexCode = new byte[(int) MeshOptimizer.meshopt_encodeIndexBuffer(packed, indices)];
        packed.get(0, indexCode);
        String view = "'buffer': 0, 'byteLength': 36, 'extensions': {'EXT_meshopt_compression': {%s, 'count': 3, ";
        Model model = new Gltf()
                .view(vertexCode, view + "'byteStride': 12, 'mode': 'ATTRIBUTES', 'filter': 'EXPONENTIAL'}}")
                .view(indexCode, view + "'byteStride': 2, 'mode': 'TRIANGLES'}}")
                .accessor("'bufferView': 0, 'componentType': 5126, 'type': 'VEC3', 'count': 3")
                .accessor("'bufferView': 1, 'componentType': 5123, 'type': 'SCALAR', 'count': 3")
                .read(
                        folder,
                        "'extensionsRequired': ['EXT_meshopt_compression'], "
                                + ONE_MESH.replace("0}}", "0}, 'indices': 1}"));
        assertThat(corners(model, 0)).containsExactly(0, 0, 0, 1.5f, 0, 0, 0, 10, 0);
    }

    @Test
    void aVertexColourWithNoAlphaIsOpaque() throws IOException {
        Model model = new Gltf().floats("VEC3", TRIANGLE).read(folder, ONE_MESH.replace("0}}", "0, 'COLOR_0': 0}}"));
        assertThat(model.primitives().get(0).geometry().get(Attribute.COLOR))
                .containsExactly(0, 0, 0, 1, 1, 0, 0, 1, 0, 1, 0, 1);
    }

    @Test
    void stripsAndMirroredNodesStayCounterClockwise() throws IOException {
        Model model =
                new Gltf().floats("VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0).read(folder, """
                'nodes': [{'mesh': 0, 'scale': [-1, 1, 1]}], 'meshes': [{'primitives': [{'attributes': {'POSITION': 0}, 'mode': 5}]}]""");
        float[] corners = corners(model, 0);
        assertThat(corners).hasSize(18);
        for (int first : new int[] {0, 3}) {
            Vector3d origin = Frames.at(corners, first);
            assertThat(Frames.at(corners, first + 1)
                            .sub(origin)
                            .cross(Frames.at(corners, first + 2).sub(origin))
                            .z)
                    .isEqualTo(1);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "count": 3      | "count": 2000000000                   | 8000000 vertices
            "count": 3      | "count": 4                            | accessor 0
            "byteLength": 3 | "byteLength": -3                      | buffer view 0
            "POSITION": 0   | "POSITION": 7                         | accessors has no item 7
            {"mesh": 0}     | {"mesh": 0, "children": [0]}          | node 0
            "scene": 0      | "extensionsRequired": ["ACME_nurbs"]  | ACME_nurbs
            "2.0"           | "1.0"                                 | version
            "nodes": [{     | "nodes": [{{                          | JSON
            """)
    void aBrokenFileIsRefusedByCause(String good, String bad, String cause) throws IOException {
        Path file = new Gltf().floats("VEC3", TRIANGLE).write(folder, ONE_MESH);
        Files.writeString(file, Files.readString(file).replace(good, bad));
        assertThatThrownBy(() -> ModelReader.read(file))
                .isInstanceOf(IOException.class)
                .hasMessageContaining(cause);
    }
}
