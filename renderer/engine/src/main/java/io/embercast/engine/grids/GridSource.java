package io.embercast.engine.grids;

import io.embercast.graph.plan.GridResource;
import io.embercast.vdb.AnyGrid;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import io.embercast.vdb.Value;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.points.PointGrid;
import io.embercast.vdb.sources.Fog;
import io.embercast.vdb.tools.PointsToFog;
import java.io.IOException;
import java.util.List;

/** The frames of one grid, from wherever they come. Any thread may load one. */
public interface GridSource {
    int frames();

    boolean isLevelSet();

    Grid load(int frame) throws IOException;

    /** The frame that shows the most. */
    default Grid loadFullest() throws IOException {
        return load(0);
    }

    static GridSource of(Grid grid) {
        return new GridSource() {
            @Override
            public int frames() {
                return 1;
            }

            @Override
            public boolean isLevelSet() {
                return GridFacts.isLevelSet(grid);
            }

            @Override
            public Grid load(int frame) {
                return grid;
            }
        };
    }

    /** Points become fog. */
    static Grid drawable(AnyGrid grid) throws IOException {
        try {
            return grid instanceof PointGrid points
                    ? PointsToFog.convert(points, 0, 0, 1, BrickBudget.work((stage, share) -> {}))
                    : (Grid) grid;
        } catch (ToolException refused) {
            throw new IOException(refused.getMessage(), refused);
        }
    }

    /** What a role reads where it has no grid: white for colour, and else nothing. */
    static Grid nothingFor(GridResource.Role role) {
        Value background = ValueType.FLOAT.of(role == GridResource.Role.COLOR ? 1 : 0);
        return new Grid("", new Tree(background), Transform.IDENTITY, GridClass.UNKNOWN);
    }

    static Grid fogOf(GridResource.Shaped shaped) {
        List<Float> lengths = shaped.lengths();
        Fog fog = switch (shaped.shape()) {
            case BOX -> Fog.box(new Vec3(lengths.get(0), lengths.get(1), lengths.get(2)));
            case SPHERE -> Fog.sphere(lengths.get(0));
            case TORUS -> Fog.torus(lengths.get(0), lengths.get(1));
            case OCTAHEDRON -> Fog.octahedron(lengths.get(0));
        };
        return fog.toGrid(shaped.voxelSize(), Math.max(1, shaped.softness() / shaped.voxelSize()));
    }
}
