package io.embercast.vdb.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.vdb.Accessor;
import io.embercast.vdb.Coord;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.SampleGrids;
import io.embercast.vdb.Tile;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import io.embercast.vdb.Value;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.sources.Fog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RayTraversalTest {
    private static final Grid TORUS = Fog.torus(30, 14).toGrid(1).withTransform(SampleGrids.SKEWED);

    @Property(tries = 200, seed = "2")
    void spansHoldExactlyTheActiveVoxels(@ForAll long seed) {
        Random random = new Random(seed);
        Vec3 from = point(random, 60);
        Ray ray = new Ray(from, point(random, 30).minus(from), -1, 3);
        List<Span> voxelSpans = RayTraversal.ofVoxels(TORUS).spans(ray);
        List<Span> leafSpans = RayTraversal.ofLeaves(TORUS).spans(ray);
        Accessor voxels = TORUS.tree().accessor();
        for (int i = 0; i < 500; i++) {
            double t = random.nextDouble(-1, 3);
            Vec3 index = TORUS.transform().indexFromWorld(ray.at(t));
            int[] at = Arrays.stream(index.toArray())
                    .mapToInt(n -> (int) Math.round(n))
                    .toArray();
            boolean active = voxels.isActive(at[0], at[1], at[2]);
            assertThat(covers(voxelSpans, t)).isEqualTo(active);
            assertThat(covers(leafSpans, t)).isEqualTo(active || voxels.level(at[0], at[1], at[2]) == 0);
        }
        for (int i = 1; i < voxelSpans.size(); i++) {
            assertThat(voxelSpans.get(i).start())
                    .isGreaterThan(voxelSpans.get(i - 1).end());
        }
    }

    @Test
    void joinsTilesOfAllLevelsAndSkipsTheGaps() {
        Tree tree = new Tree(ValueType.FLOAT.of(0));
        Value one = ValueType.FLOAT.of(1);
        tree.put(new Tile(new Coord(-4096, 0, 0), 3, one, true));
        tree.put(new Tile(Coord.ZERO, 2, one, true));
        tree.put(new Tile(new Coord(128, 0, 0), 1, one, true));
        tree.accessor().set(1_000_000, 0, 0, 1);
        RayTraversal traversal = RayTraversal.ofVoxels(new Grid("", tree, Transform.IDENTITY, GridClass.UNKNOWN));
        Ray ray = new Ray(new Vec3(-10.5, 0, 0), new Vec3(1, 0, 0));

        assertThat(traversal.spans(ray)).containsExactly(new Span(0, 146), new Span(1_000_010, 1_000_011));
        List<Span> seen = new ArrayList<>();
        traversal.visit(ray, span -> !seen.add(span));
        assertThat(seen).containsExactly(new Span(0, 146));
    }

    @Test
    void aRayThroughCornersIsOneSpan() {
        Grid cube = Fog.box(new Vec3(41, 41, 41)).toGrid(1);
        Ray ray = new Ray(new Vec3(30, 30, 30), new Vec3(-1, -1, -1));
        assertThat(RayTraversal.ofVoxels(cube).spans(ray)).containsExactly(new Span(9.5, 50.5));
    }

    private static boolean covers(List<Span> spans, double t) {
        return spans.stream().anyMatch(span -> span.start() <= t && t <= span.end());
    }

    private static Vec3 point(Random random, double reach) {
        return new Vec3(
                random.nextDouble(-reach, reach), random.nextDouble(-reach, reach), random.nextDouble(-reach, reach));
    }
}
