package io.embercast.vdb;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TreeTest {
    @Property(tries = 20, seed = "1")
    void behavesLikeAMapOfVoxels(@ForAll long seed) {
        Random random = new Random(seed);
        Tree tree = new Tree(ValueType.INT32.of(-1));
        Accessor voxels = tree.accessor();
        Map<Coord, Long> model = new HashMap<>();
        for (int i = 0; i < 300; i++) {
            int reach = 1 << random.nextInt(31);
            Coord at = new Coord(random.nextInt(-reach, reach), random.nextInt(-9, 9), random.nextInt(-reach, reach));
            voxels.set(at.x(), at.y(), at.z(), i);
            model.put(at, (long) i);
        }
        model.forEach((at, value) -> {
            assertThat(voxels.value(at.x(), at.y(), at.z()).asLong()).isEqualTo(value);
            assertThat(voxels.get(at.x(), at.y() + 20, at.z())).isEqualTo(-1);
        });
        assertThat(tree.activeValues()
                        .collect(Collectors.toMap(
                                Tile::origin, tile -> tile.value().asLong())))
                .isEqualTo(model);
        CoordBox box = model.keySet().stream()
                .map(at -> new CoordBox(at, at))
                .reduce(CoordBox::union)
                .orElseThrow();
        assertThat(summary(tree).total().bounds()).contains(box);
    }

    @Test
    void aWriteSplitsATileAndKeepsItsOtherVoxels() {
        Tree tree = new Tree(ValueType.FLOAT.of(0));
        tree.put(new Tile(Coord.ZERO, 3, ValueType.FLOAT.of(2), true));
        tree.accessor().set(5, 5, 5, 9);

        GridSummary summary = summary(tree);
        assertThat(summary.activeVoxels()).isEqualTo(1L << 36);
        assertThat(summary.levels()).extracting(Statistics::activeTiles).containsExactly(0L, 4095L, 32767L, 0L);
        assertThat(summary.levels())
                .extracting(level -> level.max().map(Value::asDouble).orElse(null))
                .containsExactly(9.0, 2.0, 2.0, null);
        assertThat(Statistics.of(tree.branches(1).get(0)).activeVoxels()).isEqualTo(128 * 128 * 128);
        assertThat(tree.accessor().level(200, 0, 0)).isEqualTo(2);
    }

    @Test
    void anAccessorSeesATileThatReplacedItsLeaf() {
        Tree tree = new Tree(ValueType.FLOAT.of(0));
        Accessor voxels = tree.accessor();
        voxels.set(1, 1, 1, 9);
        assertThat(voxels.get(1, 1, 1)).isEqualTo(9);
        tree.put(new Tile(Coord.ZERO, 2, ValueType.FLOAT.of(-4), false));

        assertThat(voxels.get(1, 1, 1)).isEqualTo(-4);
        assertThat(voxels.isActive(1, 1, 1)).isFalse();
        assertThat(tree.leaves()).isEmpty();
    }

    @Test
    void extremesLeaveOutNanAndInactiveValues() {
        Tree tree = new Tree(ValueType.FLOAT.of(0));
        Accessor voxels = tree.accessor();
        voxels.set(0, 0, 0, Double.NaN);
        voxels.set(0, 0, 1, 2);
        voxels.set(0, 0, 2, 100);
        voxels.setActive(0, 0, 2, false);

        assertThat(summary(tree).min()).contains(ValueType.FLOAT.of(2));
        assertThat(summary(tree).max()).contains(ValueType.FLOAT.of(2));
    }

    @Test
    void largeIntegersStayExact() {
        Tree tree = new Tree(ValueType.INT64.of(0));
        tree.accessor().set(0, 0, 0, ValueType.INT64.ofLong(Long.MAX_VALUE - 1), true);
        tree.accessor().set(9, 0, 0, ValueType.INT64.ofLong(Long.MAX_VALUE - 2), true);

        assertThat(summary(tree).max().orElseThrow().asLong()).isEqualTo(Long.MAX_VALUE - 1);
        assertThat(summary(tree).min().orElseThrow().asLong()).isEqualTo(Long.MAX_VALUE - 2);
    }

    @ParameterizedTest
    @EnumSource
    void leavesOfEveryTypeCopyOutAsFloats(ValueType type) {
        Tree tree = new Tree(type.of(0));
        tree.accessor().set(-7, 2, 3, 1);
        float[] floats = new float[1 + Leaf.VOXELS];
        tree.leaves().get(0).copyFloats(type.components() - 1, floats, 1);

        float[] expected = new float[floats.length];
        expected[1 + 64 + 2 * 8 + 3] = 1;
        assertThat(floats).isEqualTo(expected);
    }

    @Test
    void halvesRoundToTheNearestEven() {
        for (int bits = 0; bits < 0x7bff; bits++) {
            float value = Half.toFloat((short) bits);
            float midway = (value + Half.toFloat((short) (bits + 1))) / 2;
            assertThat(Half.fromFloat(-value)).isEqualTo((short) (bits | 0x8000));
            assertThat(Half.fromFloat(midway)).isEqualTo((short) (bits + bits % 2));
        }
        assertThat(Half.toFloat((short) 0x7bff)).isEqualTo(65504f);
        assertThat(Half.toFloat(Half.fromFloat(1e5f))).isInfinite();
    }

    private static GridSummary summary(Tree tree) {
        return new Grid("", tree, Transform.IDENTITY, GridClass.UNKNOWN).summary();
    }
}
