package io.embercast.vdb.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.embercast.vdb.Coord;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Work;
import io.embercast.vdb.points.AttributeType;
import io.embercast.vdb.points.Codec;
import io.embercast.vdb.points.PointAttribute;
import io.embercast.vdb.points.PointGrid;
import io.embercast.vdb.points.Points;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PointFilesTest {
    private static final Work WORK = Work.unwatched();

    @TempDir
    Path folder;

    /** Every codec that OpenVDB registers, a stride, and more groups than a byte holds. */
    private static PointGrid sample(int count) {
        Random random = new Random(3);
        PointGrid points = Points.of(
                random.doubles(3L * count, -4, 4).toArray(),
                Map.of(),
                Transform.ofVoxelSize(0.3),
                Codec.POSITION_16,
                WORK);
        for (String type : List.of(
                "float null",
                "float trnc",
                "vec3s trnc",
                "vec3s uvec",
                "vec3s ufxpt8",
                "vec3d null",
                "int64 null",
                "quats null",
                "mat3s null",
                "bool null")) {
            String[] words = type.split(" ", -1);
            AttributeType packed =
                    AttributeType.of(words[0], Codec.withLabel(words[1]).orElseThrow());
            points = points.withAttribute(
                    words[0] + "_" + words[1],
                    PointAttribute.of(
                            packed,
                            random.doubles((long) count * packed.components()).toArray()));
        }
        points = points.withAttribute(
                "samples",
                PointAttribute.of(AttributeType.FLOAT, 10, count, (point, element, target) -> target[0] = element));
        for (int i = 0; i < 9; i++) {
            points = points.withGroup("group" + i, point -> random.nextBoolean());
        }
        return points;
    }

    private static void assertSame(PointGrid actual, PointGrid expected) {
        assertThat(actual.voxels()).isEqualTo(expected.voxels());
        assertThat(actual.groups()).isEqualTo(expected.groups());
        assertThat(actual.attributeMetadata()).isEqualTo(expected.attributeMetadata());
        assertThat(actual.attributes().keySet())
                .containsExactlyElementsOf(expected.attributes().keySet());
        expected.attributes().forEach((name, attribute) -> {
            assertThat(actual.attribute(name).type()).isEqualTo(attribute.type());
            assertThat(actual.attribute(name).packed(0, actual.count()))
                    .as(name)
                    .isEqualTo(attribute.packed(0, expected.count()));
        });
    }

    private PointGrid readBack(String file) {
        VolumeFile opened = VolumeFile.open(folder.resolve(file));
        return opened.readPoints(opened.grids().get(0).name());
    }

    /** The largest has several pages of an attribute, and the others have arrays short enough to be padded. */
    @ParameterizedTest
    @CsvSource({"0, blosc", "1, none", "20, blosc", "500, zip", "30000, blosc"})
    void openVdbReadsOursAndWeReadWhatItWritesOfThem(int count, String codec) throws IOException, InterruptedException {
        PointGrid points =
                count == 0 ? Points.of(new double[0], Map.of(), Transform.IDENTITY, Codec.NONE, WORK) : sample(count);
        new OpenVdbWriter()
                .withCompression(Compression.valueOf(codec.toUpperCase(Locale.ROOT)))
                .write(folder.resolve("ours.vdb"), List.of(points));
        // Without Blosc, OpenVDB 10 writes a wrong length for an array that it has put off loading.
        Oracles.run(
                "env",
                "OPENVDB_DISABLE_DELAYED_LOAD=1",
                "vdb_tool",
                "-read",
                folder.resolve("ours.vdb"),
                "-write",
                folder.resolve("theirs.vdb"),
                "codec=" + codec);

        assertSame(readBack("ours.vdb"), points);
        assertSame(readBack("theirs.vdb"), points);
    }

    @ParameterizedTest
    @CsvSource({"8, fxpt8", "16, fxpt16", "32, null"})
    void openVdbBuildsTheSameGridOfTheSamePositions(int bits, String codec) throws IOException, InterruptedException {
        double[] positions = new Random(4)
                .doubles(6000, -1, 1)
                .map(number -> Math.rint(Math.pow(number, 3) * 4096) / 512)
                .toArray();
        Path obj = folder.resolve("cloud.obj");
        Files.write(
                obj,
                IntStream.range(0, 2000)
                        .mapToObj(
                                i -> "v " + positions[3 * i] + " " + positions[3 * i + 1] + " " + positions[3 * i + 2])
                        .toList());
        Oracles.run(
                "vdb_tool",
                "-read",
                obj,
                "-points2vdb",
                "ppv=8",
                "bits=" + bits,
                "-write",
                folder.resolve("theirs.vdb"));
        PointGrid theirs = readBack("theirs.vdb");
        PointGrid ours = Points.of(
                positions, Map.of(), theirs.transform(), Codec.withLabel(codec).orElseThrow(), WORK);

        assertThat(Points.voxelSizeFor(positions, 8, WORK))
                .isCloseTo(theirs.transform().voxelWidth(), within(1e-6));
        assertThat(theirs.attribute("P").type()).isEqualTo(ours.attribute("P").type());
        assertThat(ours.voxels()).isEqualTo(theirs.voxels());
        assertThat(ours.where(point ->
                        ours.position(point).minus(theirs.position(point)).length() > 1e-4))
                .isEmpty();
    }

    @Test
    void packedValuesComeBackWithinTheirPrecision() {
        PointAttribute whole = PointAttribute.of(AttributeType.of("int32", Codec.TRUNCATED), -5, 70_000);
        assertThat(List.of(whole.get(0, 0), whole.get(1, 0), whole.bytesPerPoint()))
                .containsExactly(-5.0, 32_767.0, 2);

        PointAttribute plain = PointAttribute.of(
                AttributeType.VEC3, new Random(5).doubles(600, -1, 1).toArray());
        PointAttribute directions = plain.withCodec(Codec.UNIT_VECTOR);
        IntStream.range(0, 200)
                .forEach(i -> assertThat(directions.vector(i).dot(plain.vector(i))
                                / plain.vector(i).length())
                        .isCloseTo(1, within(1e-3)));
    }

    @Test
    void aDamagedFileIsAnErrorOrOtherValues() throws IOException {
        Path path = folder.resolve("damaged.vdb");
        PointGrid points = sample(40);
        VolumeFile.write(
                path,
                List.of(points.filtered(
                        point -> points.voxel(point).alignedTo(4096).equals(Coord.ZERO))));
        byte[] whole = Files.readAllBytes(path);
        Random random = new Random(6);
        int errors = 0;
        for (int i = 0; i < 300; i++) {
            byte[] damaged = whole.clone();
            damaged[whole.length - 1 - random.nextInt(3000)] ^= (byte) (1 << random.nextInt(8));
            Files.write(path, damaged);
            try {
                readBack("damaged.vdb");
            } catch (VolumeException expected) {
                errors++;
            }
        }
        assertThat(errors).isGreaterThan(20);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\ufeffX,Y,Z,v.x,v.y,v.z\r\n1,2.5,3,4,5,6\r\n,,,,,\r\n",
                "\"v.0\";v.1;v.2;x;y;z\n4;5;6;1;2,5;3",
                "# made by hand\n\nx y\tz v.0 v.1 v.2\n 1  2.5 3 4 5 6e0"
            })
    void tablesAreReadAsPeopleSaveThem(String text) throws IOException {
        PointTable table = PointTable.read(Files.writeString(folder.resolve("in.csv"), text));
        PointTable.write(
                folder.resolve("out.csv"),
                Points.of(table.positions(), table.attributes(), Transform.IDENTITY, Codec.NONE, WORK));
        assertThat(folder.resolve("out.csv")).hasContent("x,y,z,v.0,v.1,v.2\n1.0,2.5,3.0,4,5,6");
    }

    @Test
    void aBadTableIsRefusedByItsLine() throws IOException {
        Path path = Files.writeString(folder.resolve("in.csv"), "1,2,3\n4,five,6\n");
        assertThatThrownBy(() -> PointTable.read(path))
                .hasMessageContaining("in.csv, line 2: \"five\" is not a number");
    }
}
