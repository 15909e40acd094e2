package io.embercast.engine.models;

import static io.embercast.engine.models.Gltf.ONE_MESH;
import static io.embercast.engine.models.Gltf.TRIANGLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.embercast.engine.Rig;
import io.embercast.engine.assets.Inspector;
import io.embercast.graph.problems.EffectException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.joml.Vector4f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Formats, companions and damage, as {@code inspect} reports them. */
class ModelFilesTest {
    private static final String OBJ =
            "mtllib Ship Paint.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nusemtl hull\nf 1 2 4 3\n";

    @TempDir
    Path folder;

    private static JsonNode inspect(Path file) throws IOException {
        return Inspector.inspect(file, "model");
    }

    private Path zip(Map<String, byte[]> files) throws IOException {
        Path file = folder.resolve("upload");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, byte[]> entry : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return file;
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /** Two triangles that span a cube from the origin, and a blend shape that lifts one corner by a side in 2 s. */
    private Path fbx(double centimetresPerUnit, double side, int upAxis) throws IOException {
        return Files.writeString(folder.resolve("cube.fbx"), """
                ; FBX 7.4.0 project file
                FBXHeaderExtension: { FBXVersion: 7400
                }
                GlobalSettings: { Properties70: {
                  P: "UnitScaleFactor", "double", "Number", "", UNIT
                  P: "UpAxis", "int", "Integer", "", UPWARDS
                  P: "FrontAxis", "int", "Integer", "", FRONT
                  P: "FrontAxisSign", "int", "Integer", "", SIGN
                } }
                Objects: {
                  Geometry: 1, "Geometry::cube", "Mesh" {
                    Vertices: *12 { a: 0,0,0, SIDE,0,0, 0,SIDE,0, 0,0,SIDE
                    }
                    PolygonVertexIndex: *6 { a: 0,1,-3, 0,3,-2
                    }
                  }
                  Model: 2, "Model::cube", "Mesh" { Version: 232
                  }
                  Deformer: 3, "Deformer::shapes", "BlendShape" { Version: 100
                  }
                  Deformer: 4, "SubDeformer::lift", "BlendShapeChannel" { DeformPercent: 0
                    FullWeights: *1 { a: 100
                    }
                  }
                  Geometry: 5, "Geometry::lift", "Shape" {
                    Indexes: *1 { a: 2
                    }
                    Vertices: *3 { a: 0,SIDE,0
                    }
                    Normals: *3 { a: 0,0,0
                    }
                  }
                  AnimationStack: 6, "AnimStack::rise", "" { Version: 100
                  }
                  AnimationLayer: 7, "AnimLayer::base", "" { Version: 100
                  }
                  AnimationCurveNode: 8, "AnimCurveNode::DeformPercent", "" { Version: 100
                  }
                  AnimationCurve: 9, "AnimCurve::", "" {
                    KeyTime: *2 { a: 0,92372316000
                    }
                    KeyValueFloat: *2 { a: 0,100
                    }
                  }
                }
                Connections: {
                  C: "OO",2,0
                  C: "OO",1,2
                  C: "OO",3,1
                  C: "OO",4,3
                  C: "OO",5,4
                  C: "OO",7,6
                  C: "OO",8,7
                  C: "OP",8,4,"DeformPercent"
                  C: "OP",9,8,"d|DeformPercent"
                }
                """.replace("UNIT", "" + centimetresPerUnit)
                .replace("SIDE", "" + side)
                .replace("UPWARDS", "" + upAxis)
                .replace("FRONT", "" + (3 - upAxis))
                .replace("SIGN", upAxis == 1 ? "1" : "-1"));
    }

    @ParameterizedTest
    @CsvSource({"1, 100", "100, 1", "2.54, 39.37008"})
    void aMetreIsAMetreInFbxAndInGltf(double centimetresPerUnit, double side) throws IOException {
        JsonNode gltf =
                inspect(new Gltf().floats("VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 1).write(folder, ONE_MESH));
        JsonNode fbx = inspect(fbx(centimetresPerUnit, side, 1));
        for (String bound : List.of("boundsMin", "boundsMax")) {
            assertThat(Rig.vector(fbx.get(bound))).containsExactly(Rig.vector(gltf.get(bound)), within(1e-5));
        }
    }

    @Test
    void anFbxWithZUpIsStoodUpright() throws IOException {
        JsonNode report = inspect(fbx(1, 100, 2));
        assertThat(Rig.vector(report.get("boundsMin"))).containsExactly(new double[] {0, 0, -1}, within(1e-5));
        assertThat(Rig.vector(report.get("boundsMax"))).containsExactly(new double[] {1, 1, 0}, within(1e-5));
    }

    @Test
    void anFbxBlendShapePlays() throws IOException {
        Model model = ModelReader.read(fbx(1, 100, 1)).orElseThrow();
        Clip clip = model.clips().get(0);
        assertThat(clip.lengthSeconds()).isCloseTo(2, within(1e-4));
        assertThat(Extent.of(model.primitives(), new Pose(model, clip, 1)).max().y)
                .isCloseTo(1.5f, within(1e-3f));
    }

    @Test
    void companionsAreFoundWhateverTheirFolderAndCase() throws IOException {
        Gltf gltf = new Gltf().floats("VEC3", TRIANGLE);
        Path nested =
                zip(Map.of("a/m.gltf", utf8(gltf.text("data/My%20Mesh.bin", ONE_MESH)), "my mesh.BIN", gltf.buffer()));
        assertThat(inspect(nested).get("triangles").asInt()).isEqualTo(1);

        Path ship =
                zip(Map.of("ship.obj", utf8(OBJ), "paint/ship paint.mtl", utf8("newmtl hull\nKd 1 0.5 0\nd 0.25\n")));
        Model model = ModelReader.read(ship).orElseThrow();
        assertThat(model.warnings()).isEmpty();
        assertThat(model.triangles()).isEqualTo(2);
        assertThat(model.primitives().get(0).material().baseColor()).isEqualTo(new Vector4f(1, 0.5f, 0, 0.25f));
    }

    @ParameterizedTest
    @CsvSource({"UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "UTF-32LE, true", "UTF-8, true"})
    void anObjAndItsMaterialsMayBeInAnyUnicode(Charset charset, boolean isMarked) throws IOException {
        String mark = isMarked ? "\uFEFF" : "";
        Files.writeString(folder.resolve("Ship Paint.mtl"), mark + "newmtl hull\r\nKd 1 0.5 0\r\n", charset);
        Model model = ModelReader.read(Files.writeString(folder.resolve("ship.obj"), mark + OBJ, charset))
                .orElseThrow();
        assertThat(model.triangles()).isEqualTo(2);
        assertThat(model.primitives().get(0).material().baseColor()).isEqualTo(new Vector4f(1, 0.5f, 0, 1));
    }

    @Test
    void aMissingCompanionIsNamed() throws IOException {
        Path gltf = Files.writeString(
                folder.resolve("m.gltf"), new Gltf().floats("VEC3", TRIANGLE).text("body.bin", ONE_MESH));
        assertThatThrownBy(() -> inspect(gltf))
                .isInstanceOf(EffectException.class)
                .hasMessageContaining("\"body.bin\" is missing");

        Path obj = Files.writeString(folder.resolve("ship.obj"), OBJ);
        assertThat(ModelReader.read(obj).orElseThrow().warnings())
                .containsExactly("its file \"Ship Paint.mtl\" is missing.");
        Files.writeString(folder.resolve("Ship Paint.mtl"), "newmtl hull\nmap_Kd C:\\art\\rust.png\n");
        assertThat(ModelReader.read(obj).orElseThrow().warnings()).containsExactly("its file \"rust.png\" is missing.");
    }

    @Test
    void nothingOutsideItsFolderOrUploadIsRead() throws IOException {
        Gltf gltf = new Gltf().floats("VEC3", TRIANGLE);
        Path outside = Files.write(folder.resolve("other.bin"), gltf.buffer());
        Path library = Files.writeString(folder.resolve("other.mtl"), "newmtl hull\nKd 1 0 0\n");
        Path own = Files.createDirectory(folder.resolve("own"));
        Files.createSymbolicLink(own.resolve("link.bin"), outside);
        Files.createSymbolicLink(own.resolve("up"), folder);
        for (String uri : List.of(
                "../other.bin", "%2e%2e/other.bin", "link.bin", "up/other.bin", "other.bin", outside.toString())) {
            String text = gltf.text(uri, ONE_MESH);
            // On disk, in a zip, and stored beside other uploads.
            for (Path model : List.of(
                    Files.writeString(own.resolve("m.gltf"), text),
                    zip(Map.of("m.gltf", utf8(text))),
                    Files.writeString(folder.resolve("0123abcd"), text))) {
                assertThatThrownBy(() -> inspect(model)).hasMessageContaining(".bin\" is missing");
            }
        }
        for (String name : List.of("../other.mtl", library.toString())) {
            Path obj = Files.writeString(own.resolve("m.obj"), OBJ.replace("Ship Paint.mtl", name));
            assertThat(inspect(obj).get("warnings").toString()).contains("other.mtl");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "AnimatedMorphCube, 12, 1", "Box_Draco.glb, 12, 0", "CesiumBalloonKTX2.glb, 13224, 0", "Fox.glb, 576, 3",
        "InterpolationTest, 110, 9", "SimpleSparseAccessor, 12, 0", "VertexColorTest, 36, 0", "alien.glb, 292, 0",
        "fbx/animation_with_skeleton.fbx, 2112, 1", "fbx/cubes_with_names.fbx, 420, 0", "obj_spider/spider.obj, 1368, 0"
    })
    void theSamplesOpenWhole(String name, int triangles, int animations) throws IOException {
        JsonNode report = inspect(sample(name));
        assertThat(report.get("triangles").asInt()).isEqualTo(triangles);
        assertThat(report.get("animations")).hasSize(animations);
        assertThat(report.get("warnings")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Box_Draco.glb", "Fox.glb"})
    void damageIsSurvivedOrRefusedInWords(String name) throws IOException {
        byte[] whole = Files.readAllBytes(sample(name));
        int jsonEnd = 20 + ByteBuffer.wrap(whole).order(ByteOrder.LITTLE_ENDIAN).getInt(12);
        Random random = new Random(6);
        Path file = folder.resolve("damaged");
        for (int i = 0; i < 40; i++) {
            byte[] damaged = whole.clone();
            int place = random.nextInt(20, jsonEnd);
            while (place < jsonEnd && !Character.isDigit(damaged[place])) {
                place++;
            }
            damaged[place] = (byte) ('0' + random.nextInt(10));
            Files.write(file, damaged);
            assertThat(catchThrowable(() -> inspect(file)))
                    .matches(thrown -> thrown == null || thrown instanceof EffectException);
        }
        Files.write(file, Arrays.copyOf(whole, whole.length - 40));
        assertThatThrownBy(() -> inspect(file)).hasMessageContaining("cut short");
    }

    static Path sample(String name) {
        String corpus = System.getenv("EMBERCAST_CORPUS");
        assumeTrue(corpus != null, "EMBERCAST_CORPUS does not name a folder of sample files");
        return Path.of(corpus, "models", name);
    }
}
