package io.embercast.vdb.sampling;

import io.embercast.vdb.Branch;
import io.embercast.vdb.Coord;
import io.embercast.vdb.Grid;
import io.embercast.vdb.Tile;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds where rays pass through a grid's active parts, stepping over empty space at the coarsest level: Museth,
 * "Hierarchical Digital Differential Analyzer for Efficient Ray-Marching in OpenVDB" (2014). A voxel reaches half
 * a unit to each side of its centre. Any number of threads may use one, while the tree does not change.
 */
public final class RayTraversal {
    /** One of the root's cubes: a branch, or else an active tile. */
    private record Top(Coord origin, @Nullable Branch branch) {}

    private record Crossing(Top top, Span span) {}

    private final Transform transform;
    private final boolean intoLeaves;
    private final List<Top> tops = new ArrayList<>();

    private RayTraversal(Grid grid, boolean intoLeaves) {
        this.transform = grid.transform();
        this.intoLeaves = intoLeaves;
        grid.tree().branches(2).forEach(upper -> tops.add(new Top(upper.origin(), upper)));
        grid.tree().rootTiles().stream().filter(Tile::active).forEach(tile -> tops.add(new Top(tile.origin(), null)));
    }

    /** Spans cover active tiles and whole leaves with an active voxel: quick, and what a ray marcher wants. */
    public static RayTraversal ofLeaves(Grid grid) {
        return new RayTraversal(grid, false);
    }

    /** Spans cover exactly the active tiles and voxels. */
    public static RayTraversal ofVoxels(Grid grid) {
        return new RayTraversal(grid, true);
    }

    /** The spans of a ray in world space, nearest first. Those that touch are joined. */
    public List<Span> spans(Ray worldRay) {
        List<Span> spans = new ArrayList<>();
        visit(worldRay, spans::add);
        return spans;
    }

    /** Hands the same spans to a visitor for as long as it returns true. */
    public void visit(Ray worldRay, Predicate<Span> visitor) {
        RayWalk walk = new RayWalk(
                transform.indexFromWorld(worldRay.origin()),
                transform.indexFromWorldDirection(worldRay.direction()),
                intoLeaves,
                visitor);
        List<Crossing> crossings = new ArrayList<>();
        for (Top top : tops) {
            Span span = walk.clip(top.origin(), Tree.tileWidth(Tree.ROOT_LEVEL), worldRay.start(), worldRay.end());
            if (span.length() > 0) {
                crossings.add(new Crossing(top, span));
            }
        }
        crossings.sort(Comparator.comparingDouble(crossing -> crossing.span().start()));
        for (Crossing crossing : crossings) {
            walk.cross(
                    crossing.top().branch(),
                    crossing.span().start(),
                    crossing.span().end());
        }
        walk.finish();
    }
}
