package io.embercast.engine.assets;

import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.grids.Boxes;
import io.embercast.engine.grids.BrickBudget;
import io.embercast.engine.grids.GridPlayer;
import io.embercast.engine.grids.GridSource;
import io.embercast.engine.grids.GridTextures;
import io.embercast.engine.grids.StoredGrid;
import io.embercast.engine.grids.VolumeFrames;
import io.embercast.engine.recipes.Made;
import io.embercast.engine.recipes.RecipeException;
import io.embercast.engine.recipes.Workshop;
import io.embercast.graph.plan.GridResource;
import io.embercast.graph.problems.Problem;
import io.embercast.graph.problems.Words;
import io.embercast.vdb.CoordBox;
import io.embercast.vdb.Grid;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleToIntFunction;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3f;

/** A grid that shaders read. If it is a sequence, they read the frame of the time that was last set. */
public final class GpuGrid implements GpuResource {
    private final GridResource resource;
    private final GridPlayer player;
    private final DoubleToIntFunction frameAt;
    private final boolean isStandIn;
    private int frame;

    private GpuGrid(
            GridResource resource, GridSource source, DoubleToIntFunction frameAt, boolean isStandIn, GlContext gl)
            throws IOException {
        this.frameAt = frameAt;
        this.resource = resource;
        this.isStandIn = isStandIn;
        player = new GridPlayer(source, gl::announceSlowWork);
    }

    static GpuGrid load(GridResource wanted, AssetFiles files, Workshop workshop, GlContext gl) throws IOException {
        if (wanted.source() instanceof GridResource.Made recipe) {
            Made made = workshop.make(recipe.recipe(), files);
            try {
                return new GpuGrid(wanted, made.as(wanted.role()), made::frameAt, false, gl);
            } catch (IOException undrawable) {
                throw new RecipeException("its grid cannot be drawn: " + undrawable.getMessage());
            }
        }
        if (wanted.source() instanceof GridResource.Shaped shaped) {
            return generated(wanted, shaped, false, gl);
        }
        GridSource source =
                StoredGrid.find(VolumeFrames.require(files.require(wanted.asset()), wanted.asset()), wanted);
        GridResource.Stored stored = (GridResource.Stored) wanted.source();
        return new GpuGrid(wanted, source, seconds -> stored.frameAt(seconds, source.frames()), false, gl);
    }

    /** A ball for a grid that cannot be read, which a volume draws magenta. */
    static GpuGrid standIn(GridResource wanted, GlContext gl) {
        return generated(
                wanted, new GridResource.Shaped(GridResource.Shape.SPHERE, List.of(0.5f), 0.1f, 0.04f), true, gl);
    }

    private static GpuGrid generated(GridResource wanted, GridResource.Shaped shape, boolean isStandIn, GlContext gl) {
        Grid grid = wanted.role() == GridResource.Role.MAIN
                ? GridSource.fogOf(shape)
                : GridSource.nothingFor(wanted.role());
        try {
            return new GpuGrid(wanted, GridSource.of(grid), seconds -> 0, isStandIn, gl);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public boolean isStandIn() {
        return isStandIn;
    }

    public boolean isLevelSet() {
        return player.source().isLevelSet();
    }

    /** The corners of the box around its active voxels, in its own space; for a sequence, in the fullest frame. */
    public List<Vector3f> corners() {
        Optional<CoordBox> box = player.shown().facts().activeBounds();
        Matrix4dc gridFromIndex = player.shown().facts().gridFromIndex();
        if (isAnimated()) {
            try {
                Grid fullest = player.source().loadFullest();
                box = fullest.summary().total().bounds();
                gridFromIndex = new Matrix4d().set(fullest.transform().worldFromIndexMatrix());
            } catch (IOException changedOnDisk) {
                return List.of();
            }
        }
        if (box.isEmpty()) {
            return List.of();
        }
        Vector3d first = new Vector3d(box.get().min().toVec3().toArray()).sub(1, 1, 1);
        Vector3d size =
                new Vector3d(box.get().max().toVec3().toArray()).add(1, 1, 1).sub(first);
        return Boxes.corners(new Matrix4d(gridFromIndex).translate(first), size.get(new Vector3f()));
    }

    @Override
    public boolean isAnimated() {
        return player.source().frames() > 1;
    }

    @Override
    public boolean isConstant() {
        return !isAnimated();
    }

    @Override
    public void setTime(double seconds) {
        frame = isAnimated() ? frameAt.applyAsInt(seconds) : 0;
    }

    @Override
    public GridTextures content() {
        return player.show(frame);
    }

    @Override
    public List<Problem> notices(String node) {
        String asset = resource.asset().isEmpty() ? "its grid " : "the asset " + Words.quote(resource.asset()) + " ";
        List<Problem> notices = new ArrayList<>();
        int coarsening = player.shown().facts().coarsening();
        if (coarsening > 1) {
            notices.add(Problem.atNode("downsampled", node, asset + BrickBudget.notice(coarsening)));
        }
        player.damagedFrames().entrySet().stream()
                .limit(5)
                .forEach(it -> notices.add(Problem.atNode(
                        "bad-frame",
                        node,
                        asset
                                + "plays on without its frame %d of %d: %s."
                                        .formatted(
                                                it.getKey() + 1, player.source().frames(), it.getValue()))));
        return notices;
    }

    @Override
    public String declare(String prefix) {
        return GridTextures.declare(prefix);
    }

    @Override
    public void bind(Program program, String prefix) {
        content().bind(program, prefix);
    }

    @Override
    public Stream<Texture> textures() {
        return Stream.of(content().atlas());
    }

    @Override
    public void close() {
        player.close();
    }
}
