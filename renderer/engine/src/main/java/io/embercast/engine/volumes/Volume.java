package io.embercast.engine.volumes;

import io.embercast.engine.assets.GpuGrid;
import io.embercast.engine.gl.Program;
import io.embercast.engine.grids.Boxes;
import io.embercast.engine.grids.GridFacts;
import io.embercast.engine.grids.GridTextures;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Canvas;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.glsl.ShaderInputs;
import io.embercast.graph.plan.VolumePlan;
import java.util.List;
import org.joml.Matrix4d;
import org.joml.Matrix4f;
import org.joml.Vector3d;
import org.joml.Vector3f;

/** A volume's grids and its place, as the tape has them now. */
final class Volume {
    private final VolumePlan plan;
    private final List<GpuGrid> grids;
    private final Tape.Slot worldFromGrid;
    private final Tape.Slot visible;

    Volume(VolumePlan plan, ShaderKit kit) {
        this.plan = plan;
        grids = plan.grids().stream()
                .map(grid -> (GpuGrid) kit.resource(plan.node(), grid))
                .toList();
        worldFromGrid = kit.tape().add(plan.worldFromGrid());
        visible = kit.tape().add(plan.visible());
    }

    VolumePlan plan() {
        return plan;
    }

    List<GpuGrid> grids() {
        return grids;
    }

    GridTextures grid() {
        return grids.get(0).content();
    }

    boolean isSurface() {
        return !lacksGrid()
                && (plan.form() == VolumePlan.Form.AUTO
                        ? grids.get(0).isLevelSet()
                        : plan.form() == VolumePlan.Form.SURFACE);
    }

    boolean lacksGrid() {
        return grids.stream().anyMatch(GpuGrid::isStandIn);
    }

    Matrix4d worldFromGrid() {
        return new Matrix4d().set(worldFromGrid.peek());
    }

    /** One that is scaled to nothing is not. */
    boolean isShown() {
        Matrix4d place = worldFromGrid();
        return visible.isTrue() && place.isFinite() && Math.abs(place.determinant3x3()) > 1e-30;
    }

    boolean isShownOn(Canvas canvas) {
        return isShown() && canvas.shows(plan.node());
    }

    /** The corners of what it holds, in the world. */
    List<Vector3f> corners() {
        Matrix4d place = worldFromGrid();
        return grids.stream()
                .flatMap(grid -> grid.corners().stream())
                .map(corner -> place.transformPosition(new Vector3d(corner)).get(new Vector3f()))
                .toList();
    }

    /** The corners of the box that the main grid's bricks lie in, in the world. */
    List<Vector3f> brickCorners() {
        GridFacts facts = grid().facts();
        return Boxes.corners(
                worldFromGrid().mul(facts.gridFromTable()), facts.table().extentVoxels());
    }

    /** Sets the uniforms of {@code own-grid.glsl}. */
    Program bindPlace(Program program) {
        return program.set("worldFromGrid", new Matrix4f(worldFromGrid()))
                .set("gridFromWorld", new Matrix4f(worldFromGrid().invertAffine()));
    }

    /** Inputs whose first resource is the main grid, which templates then know as {@code r0_}. */
    ShaderInputs inputsWithGrid() {
        ShaderInputs inputs = new ShaderInputs();
        inputs.prefixOf(plan.grid());
        return inputs;
    }
}
