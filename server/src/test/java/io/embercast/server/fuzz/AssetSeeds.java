package io.embercast.server.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.embercast.engine.images.ImageF;
import io.embercast.engine.images.ImageWriter;
import io.embercast.server.testing.Sounds;
import io.embercast.server.testing.Zips;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.files.Compression;
import io.embercast.vdb.files.NanoVdbWriter;
import io.embercast.vdb.files.OpenVdbWriter;
import io.embercast.vdb.files.Quantization;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.ktx.KTX;
import org.lwjgl.util.ktx.ktxTexture2;
import org.lwjgl.util.ktx.ktxTextureCreateInfo;
import org.springframework.util.FileSystemUtils;

/** The smallest files of each format, so that most changes fall on a header and not on data. */
final class AssetSeeds {
    private static final String GLTF = """
            {"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0, 1]}],
             "nodes": [{"mesh": 0, "skin": 0, "scale": [1, 2, 1]}, {"children": [2]}, {"rotation": [0, 0, 0, 1]}],
             "skins": [{"joints": [1, 2]}], "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [1, 1, 1, 1]}}],
             "meshes": [{"primitives": [{"mode": 4, "indices": 1, "material": 0, "targets": [{"POSITION": 0}],
               "attributes": {"POSITION": 0, "NORMAL": 0}}], "weights": [0.5]}],
             "animations": [{"samplers": [{"input": 2, "output": 0, "interpolation": "LINEAR"}],
               "channels": [{"sampler": 0, "target": {"node": 2, "path": "translation"}}]}],
             "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3",
                 "sparse": {"count": 1, "indices": {"bufferView": 1, "componentType": 5121}, "values": {"bufferView": 0}}},
               {"bufferView": 1, "componentType": 5121, "count": 3, "type": "SCALAR"},
               {"bufferView": 0, "byteOffset": 24, "componentType": 5126, "count": 3, "type": "SCALAR"}],
             "bufferViews": [{"buffer": 0, "byteLength": 36}, {"buffer": 0, "byteOffset": 36, "byteLength": 3}],
             "buffers": [{"byteLength": 40%s}]}""";

    private AssetSeeds() {}

    private interface Writing {
        void to(Path file) throws IOException, InterruptedException;
    }

    static List<byte[]> volumes() throws IOException, InterruptedException {
        Tree tree = new Tree(ValueType.FLOAT.of(0));
        IntStream.range(0, 12).forEach(x -> tree.accessor().set(x, 1, 2, x / 4.0));
        List<Grid> grids = List.of(new Grid("density", tree, Transform.IDENTITY, GridClass.UNKNOWN));
        byte[] numPy = ("\u0093NUMPY\1\0\70\0{'descr':'<f4','fortran_order':False,'shape':(2,2,3)}  \n"
                        + "abc?".repeat(12))
                .getBytes(ISO_8859_1);
        var seeds = new ArrayList<>(List.of(numPy, Zips.of(Map.of("a1.npy", numPy, "a2.npy", numPy))));
        for (Compression compression : Compression.values()) {
            var open = new OpenVdbWriter().withCompression(compression).withHalfFloats(compression == Compression.ZIP);
            seeds.add(written("vdb", file -> open.write(file, grids)));
            var nano = new NanoVdbWriter().withCompression(compression).withQuantization(Quantization.FPN);
            seeds.add(written("nvdb", file -> nano.write(file, grids)));
        }
        return seeds;
    }

    static List<byte[]> models() throws IOException {
        byte[] data = new byte[40];
        littleEndian(data).put(36, new byte[] {0, 1, 2}).asFloatBuffer().put(new float[] {1, 0, 0, 0, 1, 0, 0, 1, 2});
        String inline = ", \"uri\": \"data:;base64," + Base64.getEncoder().encodeToString(data) + "\"";
        return List.of(
                GLTF.formatted(inline).getBytes(UTF_8),
                glb(GLTF.formatted(""), data),
                Zips.of(Map.of("a.gltf", GLTF.formatted(", \"uri\": \"a.bin\"").getBytes(UTF_8), "a.bin", data)),
                "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n".getBytes(UTF_8));
    }

    static List<byte[]> images() throws IOException, InterruptedException {
        var image = new BufferedImage(8, 8, BufferedImage.TYPE_INT_RGB);
        byte[] png = written("png", file -> ImageIO.write(image, "png", file.toFile()));
        var seeds = new ArrayList<>(List.of(
                png,
                ImageWriter.exr(ImageF.allocate(4, 2)),
                ("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 8\n\2\2\0\10" + "\210\200".repeat(4))
                        .getBytes(ISO_8859_1),
                new byte[] {0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 32, 8, 9, 9, 9, 9}, // A TGA of one pixel.
                ktx2(),
                Zips.of(Stream.of("px", "nx", "py", "ny", "pz", "nz")
                        .collect(Collectors.toMap(face -> face + ".png", face -> png)))));
        for (String format : List.of("jpeg", "bmp")) {
            seeds.add(written(format, file -> ImageIO.write(image, format, file.toFile())));
        }
        return seeds;
    }

    static List<byte[]> sounds() throws IOException, InterruptedException {
        var seeds = new ArrayList<byte[]>();
        for (String ending : List.of("wav", "mp3", "m4a")) {
            seeds.add(written(ending, file -> Sounds.make(file, "sin(2000*t)", 8000, 0.2)));
        }
        return seeds;
    }

    static List<byte[]> fonts() throws IOException {
        try (InputStream font =
                AssetSeeds.class.getResourceAsStream("/com/formdev/flatlaf/fonts/inter/Inter-Light.otf")) {
            return List.of(font.readAllBytes());
        }
    }

    private static byte[] glb(String json, byte[] data) {
        byte[] text = (json + " ".repeat(-json.length() & 3)).getBytes(UTF_8);
        byte[] whole = new byte[28 + text.length + data.length];
        ByteBuffer file = littleEndian(whole);
        file.put("glTF".getBytes(UTF_8)).putInt(2).putInt(file.capacity());
        file.putInt(text.length).put("JSON".getBytes(UTF_8)).put(text);
        file.putInt(data.length).put("BIN\0".getBytes(UTF_8)).put(data);
        return whole;
    }

    static byte[] ktx2() throws IOException, InterruptedException {
        return written("ktx2", file -> {
            try (MemoryStack stack = MemoryStack.stackPush()) {
                int rgba8 = 37;
                var info = ktxTextureCreateInfo.calloc(stack).set(0, rgba8, null, 2, 2, 1, 2, 1, 1, 1, false, false);
                PointerBuffer made = stack.callocPointer(1);
                KTX.ktxTexture2_Create(info, KTX.KTX_TEXTURE_CREATE_ALLOC_STORAGE, made);
                ktxTexture2 texture = ktxTexture2.create(made.get(0));
                KTX.ktxTexture2_WriteToNamedFile(texture, file.toString());
                KTX.ktxTexture2_Destroy(texture);
            }
        });
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static byte[] written(String ending, Writing writing) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("embercast-seed");
        try {
            Path file = folder.resolve("seed." + ending);
            writing.to(file);
            return Files.readAllBytes(file);
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
    }
}
