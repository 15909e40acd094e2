package io.embercast.engine.skies;

import io.embercast.engine.Rig;
import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.images.Image8;
import io.embercast.engine.images.ImageWriter;
import io.embercast.engine.images.Ktx2Files;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.joml.Vector3f;

/** Writes skies for tests, from six faces in the order of files. */
final class Skies {
    static final int SIDE = 32;
    static final List<String> NAMES = List.of("posx", "negx", "posy", "negy", "posz", "negz");

    /** A pixel's colour as 0xRRGGBB, from the top left. */
    interface Painter {
        int at(int face, int x, int y);
    }

    /** A white F, which no turn or mirror leaves the same, on a colour for each face. */
    static final Painter LETTERS = (face, x, y) -> {
        boolean isStem = x / 4 == 2 && y >= 4 && y < 28;
        boolean isBar = x >= 8 && ((y / 4 == 1 && x < 24) || (y / 4 == 3 && x < 20));
        return isStem || isBar
                ? 0xffffff
                : new int[] {0xff0000, 0x00ffff, 0x00ff00, 0xff00ff, 0x0000ff, 0xffff00}[face];
    };

    /** Each pixel holds its direction, by table 8.19 of the OpenGL 4.5 specification. */
    static final Painter DIRECTIONS = (face, x, y) -> {
        float s = (2f * x + 1) / SIDE - 1;
        float t = (2f * y + 1) / SIDE - 1;
        float[][] byFace = {{1, -t, -s}, {-1, -t, s}, {s, 1, t}, {s, -1, -t}, {s, -t, 1}, {-s, -t, -1}};
        return colorOf(new Vector3f(byFace[face]).normalize());
    };

    private Skies() {}

    static int colorOf(Vector3f unit) {
        return Math.round(127 * unit.x + 128) << 16
                | Math.round(127 * unit.y + 128) << 8
                | Math.round(127 * unit.z + 128);
    }

    /** Rows of cells between slashes. A digit is a face, a dot is blank, and "u" is face 5 upside down. */
    static Image8 laidOut(String map, Painter painter) {
        List<String> rows = List.of(map.split("/", -1));
        Image8 image = Image8.allocate(SIDE * rows.get(0).length(), SIDE * rows.size());
        ByteBuffer rgba = image.rgba();
        for (int y = 0; y < image.height(); y++) {
            for (int x = 0; x < image.width(); x++) {
                char cell = rows.get(y / SIDE).charAt(x / SIDE);
                int color = cell == '.'
                        ? 0
                        : cell == 'u'
                                ? painter.at(5, SIDE - 1 - x % SIDE, SIDE - 1 - y % SIDE)
                                : painter.at(cell - '0', x % SIDE, y % SIDE);
                rgba.putInt(color << 8 | 0xff);
            }
        }
        return image;
    }

    /** @param form a map for {@link #laidOut}, or folder, zip or ktx2 */
    static Path write(Path folder, String form, Painter painter) throws IOException {
        Path path = folder.resolve("sky");
        switch (form) {
            case "folder" -> {
                Files.createDirectory(path);
                for (int face = 0; face < 6; face++) {
                    Files.write(path.resolve(NAMES.get(face) + ".png"), ImageWriter.png(laidOut("" + face, painter)));
                }
            }
            case "zip" -> {
                List<String> names = List.of("Right", "Left", "Up", "Down", "Front", "Back");
                try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(path))) {
                    for (int face = 0; face < 6; face++) {
                        zip.putNextEntry(new ZipEntry("__MACOSX/._bright" + names.get(face) + ".png"));
                        zip.putNextEntry(new ZipEntry("day/bright" + names.get(face) + ".png"));
                        zip.write(ImageWriter.png(laidOut("" + face, painter)));
                    }
                }
            }
            case "ktx2" ->
                Ktx2Files.write(
                        path,
                        Ktx2Files.SRGB8_ALPHA8,
                        SIDE,
                        laidOut("0/1/2/3/4/5", painter).rgba(),
                        6,
                        texture -> 0);
            default -> Files.write(path, ImageWriter.png(laidOut(form, painter)));
        }
        return path;
    }

    /** An effect of these nodes, with a file as the asset {@code file}. */
    static Rig play(Path file, String nodes) {
        return new Rig(
                Rig.effect("'assets': {'file': 'sky'}, 'nodes': {" + nodes + "}"),
                new AssetFiles(Map.of("file", file)));
    }

    /** A scene with no tone mapping, a camera {@code eye} at the origin that sees one face, and an environment {@code sky}. */
    static String under(String environmentInputs) {
        return """
            'main': {'type': 'scene', 'inputs': {'toneMapper': 'none', 'environment': '=sky'}},
            'eye': {'type': 'camera', 'inputs': {'position': [0, 0, 0], 'rotation': [0, 0, 0], 'fieldOfView': 90}},
            'sky': {'type': 'environment', 'inputs': {%s}},
            """.formatted(environmentInputs);
    }

    /** Turns the camera to a face, by its place in a file. */
    static Rig face(Rig rig, int face) {
        String rotation =
                List.of("0, -90", "0, 90", "90, 0", "-90, 0", "0, 0", "0, 180").get(face);
        return rig.edit("{'setInput': {'node': 'eye', 'input': 'rotation', 'value': [" + rotation + ", 0]}}");
    }
}
