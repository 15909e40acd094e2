package io.embercast.engine.recipes;

import io.embercast.graph.plan.EachFormula;
import io.embercast.graph.plan.Recipe;
import io.embercast.vdb.AnyGrid;
import io.embercast.vdb.Coord;
import io.embercast.vdb.CoordBox;
import io.embercast.vdb.Grid;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Value;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.Work;
import io.embercast.vdb.meshes.Mesh;
import io.embercast.vdb.points.PointGrid;
import io.embercast.vdb.points.Points;
import io.embercast.vdb.sampling.Interpolation;
import io.embercast.vdb.tools.Advection;
import io.embercast.vdb.tools.Combine;
import io.embercast.vdb.tools.Csg;
import io.embercast.vdb.tools.Fill;
import io.embercast.vdb.tools.Filters;
import io.embercast.vdb.tools.LevelSets;
import io.embercast.vdb.tools.MeshToLevelSet;
import io.embercast.vdb.tools.PointsToFog;
import io.embercast.vdb.tools.Prune;
import io.embercast.vdb.tools.Resample;
import io.embercast.vdb.tools.Scatter;
import io.embercast.vdb.tools.VolumeToMesh;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;

/** One tool of a recipe, and what its inputs gave: grids, points or meshes. */
final class Step {
    private final Recipe recipe;
    private final List<Object> inputs;
    private final Work work;

    Step(Recipe recipe, List<Object> inputs, Work work) {
        this.recipe = recipe;
        this.inputs = inputs;
        this.work = work;
    }

    Object run() {
        return switch (recipe.tool()) {
            case READ, READ_POINTS, READ_MODEL -> inputs.get(0);
            case PLACE -> place(Transform.ofMatrix(recipe.numbers("matrix")));
            case LEVEL_SET_SPHERE -> shape(LevelSets.Solid.sphere(number("radius")));
            case LEVEL_SET_BOX -> shape(LevelSets.Solid.box(vector("size")));
            case LEVEL_SET_TORUS -> shape(LevelSets.Solid.torus(number("radius"), number("tubeRadius")));
            case MESH_TO_LEVEL_SET ->
                MeshToLevelSet.convert(
                        mesh(),
                        MeshToLevelSet.voxelsFor(mesh(), number("voxelSize"), whole("resolution")),
                        number("halfWidth"),
                        number("thickness"),
                        work);
            case GRID_TO_LEVEL_SET -> LevelSets.rebuild(grid(0), number("isoValue"), number("halfWidth"), work);
            case LEVEL_SET_TO_FOG -> LevelSets.toFog(grid(0), number("softness"), work);
            case GRID_TO_MESH ->
                VolumeToMesh.convert(
                        grid(0),
                        recipe.has("isoValue") ? number("isoValue") : VolumeToMesh.usualIsoValue(grid(0)),
                        number("adaptivity"),
                        work);
            case FLOOD_FILL -> Fill.signedFlood(grid(0), work);
            case FILL_GRID -> fill(grid(0));
            case CSG_UNION -> Csg.UNION.of(grid(0), second(), work);
            case CSG_INTERSECTION -> Csg.INTERSECTION.of(grid(0), second(), work);
            case CSG_DIFFERENCE -> Csg.DIFFERENCE.of(grid(0), second(), work);
            case COMBINE_GRIDS -> choice("operation", Combine.class).of(grid(0), second(), work);
            case MAP_GRID ->
                ToolFormulas.map(
                        formula("value"),
                        grid(0),
                        inputs.size() > 1 ? Optional.of(second()) : Optional.empty(),
                        choice("voxels", ToolFormulas.Voxels.class),
                        work);
            case PRUNE_GRID -> Prune.within(number("tolerance"), grid(0), work);
            case RESAMPLE_GRID -> Resample.to(newVoxels(), grid(0), choice("sampler", Interpolation.class), work);
            case GRID_GRADIENT -> Filters.gradient(grid(0), work);
            case DILATE_GRID -> Filters.dilate(grid(0), whole("voxels"), work);
            case ERODE_GRID -> Filters.erode(grid(0), whole("voxels"), work);
            case OFFSET_LEVEL_SET -> LevelSets.offset(grid(0), number("distance"), work);
            case SMOOTH_GRID -> Filters.smooth(grid(0), whole("radius"), whole("iterations"), work);
            case SCATTER_POINTS -> choice("region", Scatter.class).total(grid(0), whole("count"), whole("seed"), work);
            case MESH_POINTS -> Points.of(mesh().positionsAsDoubles(), work);
            case PARTICLE_POINTS -> inputs.isEmpty() ? Points.of(new double[0], work) : inputs.get(0);
            case SELECT_POINTS -> select(points(), recipe.text("group"));
            case SET_POINT_ATTRIBUTE ->
                points().withAttribute(
                                recipe.text("name"),
                                ToolFormulas.attribute(formula("value"), points(), recipe.text("attribute"), work));
            case MOVE_POINTS ->
                Points.moved(
                        points(),
                        () -> ToolFormulas.atPoints(formula("position"), points(), recipe.text("attribute")),
                        work);
            case ADVECT_POINTS ->
                Advection.of(points(), grid(1), whole("order"), number("seconds"), whole("steps"), work);
            case POINTS_TO_FOG ->
                PointsToFog.convert(points(), number("radius"), number("voxelSize"), number("density"), work);
        };
    }

    private Object place(Transform movement) {
        if (inputs.get(0) instanceof Mesh mesh) {
            return mesh.moved(movement);
        }
        return inputs.get(0) instanceof PointGrid points
                ? points.withTransform(points.transform().then(movement))
                : Resample.placed(movement, grid(0), work);
    }

    private Grid shape(LevelSets.Solid solid) {
        double voxelSize = inputs.isEmpty()
                ? number("voxelSize")
                : ((AnyGrid) inputs.get(0)).transform().voxelWidth();
        return LevelSets.of(solid, vector("center"), voxelSize, number("halfWidth"), work);
    }

    private Grid fill(Grid grid) {
        Value value = grid.valueType()
                .of(Arrays.copyOf(recipe.numbers("value"), grid.valueType().components()));
        return Fill.box(
                grid,
                CoordBox.between(Coord.nearest(vector("min")), Coord.nearest(vector("max"))),
                value,
                number("active") != 0,
                work);
    }

    private Transform newVoxels() {
        if (inputs.size() > 1) {
            return ((AnyGrid) inputs.get(1)).transform();
        }
        double size = number("voxelSize") == 0 ? grid(0).transform().voxelWidth() : number("voxelSize");
        ToolException.requirePositive("voxel size", size);
        return Transform.ofVoxelSize(size);
    }

    private PointGrid select(PointGrid points, String group) {
        IntPredicate condition = ToolFormulas.filter(formula("condition"), points, recipe.text("attribute"));
        return points.filtered(group.isEmpty() ? condition : points.group(group).and(condition));
    }

    private Grid second() {
        return Resample.to(grid(0).transform(), grid(1), Interpolation.TRILINEAR, work);
    }

    private Grid grid(int input) {
        if (inputs.get(input) instanceof Grid grid) {
            return grid;
        }
        throw new ToolException(
                (AnyGrid) inputs.get(input), "holds points, and not voxels. pointsToFog makes voxels of them");
    }

    private PointGrid points() {
        if (inputs.get(0) instanceof PointGrid points) {
            return points;
        }
        throw new ToolException(grid(0), "holds voxels, and not points. scatterPoints makes points in them");
    }

    private Mesh mesh() {
        return (Mesh) inputs.get(0);
    }

    private double number(String setting) {
        return recipe.number(setting);
    }

    private int whole(String setting) {
        return (int) number(setting);
    }

    private Vec3 vector(String setting) {
        double[] numbers = recipe.numbers(setting);
        return new Vec3(numbers[0], numbers[1], numbers[2]);
    }

    private EachFormula formula(String setting) {
        return recipe.setting(setting, EachFormula.class);
    }

    private <E extends Enum<E>> E choice(String setting, Class<E> options) {
        return Enum.valueOf(options, recipe.text(setting).toUpperCase(Locale.ROOT));
    }
}
