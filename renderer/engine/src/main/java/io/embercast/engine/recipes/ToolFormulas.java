package io.embercast.engine.recipes;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.expr.Type;
import io.embercast.graph.plan.EachFormula;
import io.embercast.graph.plan.EachFormula.Name;
import io.embercast.vdb.Grid;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.Work;
import io.embercast.vdb.points.AttributeType;
import io.embercast.vdb.points.PointAttribute;
import io.embercast.vdb.points.PointGrid;
import io.embercast.vdb.tools.Combine;
import io.embercast.vdb.tools.Fill;
import io.embercast.vdb.tools.Voxel;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Works out a formula for each voxel or point. An instance is for one thread. */
public final class ToolFormulas {
    /** The voxels that a formula changes. */
    public enum Voxels {
        ACTIVE,
        INACTIVE,
        ALL
    }

    private final Tape tape = new Tape();
    private final Tape.Slot result;
    private final Map<Name, Tape.Slot[]> inputs = new EnumMap<>(Name.class);

    private ToolFormulas(EachFormula formula) {
        result = tape.add(formula.value());
        for (Name name : Name.values()) {
            inputs.put(
                    name,
                    name.signals().stream()
                            .filter(signal -> formula.reads(name))
                            .map(signal -> tape.add(Expr.signal(signal, Type.FLOAT)))
                            .toArray(Tape.Slot[]::new));
        }
    }

    /** A grid of numbers or of vectors, as the formula gives. The two grids must have the same voxels. */
    public static Grid map(EachFormula formula, Grid grid, Optional<Grid> other, Voxels changed, Work work) {
        boolean readsPosition = formula.reads(Name.POSITION);
        UnaryOperator<Grid> prepared = it -> readsPosition ? Fill.voxelizeTiles(it, work) : it;
        int width = formula.value().width();
        ValueType type =
                width == grid.valueType().components() && grid.valueType().isFloatingPoint()
                        ? grid.valueType()
                        : width == 1 ? ValueType.FLOAT : ValueType.VEC3_FLOAT;
        Supplier<Consumer<Voxel>> rules = () -> {
            ToolFormulas own = new ToolFormulas(formula);
            return voxel -> {
                if (changed == Voxels.ALL || voxel.isActive == (changed == Voxels.ACTIVE)) {
                    if (readsPosition) {
                        own.set(
                                Name.POSITION,
                                grid.transform()
                                        .worldFromIndex(voxel.at().toVec3())
                                        .toArray());
                    }
                    own.set(Name.OTHER, voxel.b);
                    own.set(Name.OTHER_VECTOR, voxel.b);
                    own.run(voxel.a, voxel.result);
                } else if (width != grid.valueType().components()) {
                    Arrays.fill(voxel.result, 0);
                }
            };
        };
        return other.isPresent()
                ? Combine.with(prepared.apply(grid), prepared.apply(other.get()), type, rules, work)
                : Combine.map(prepared.apply(grid), type, rules, work);
    }

    /**
     * The formula's value for a point, by its number, for one thread. A number is given three times.
     *
     * @param attribute the one behind {@code each.value} and {@code each.vector}, or empty
     */
    public static IntFunction<Vec3> atPoints(EachFormula formula, PointGrid points, String attribute) {
        if (attribute.isEmpty() && (formula.reads(Name.VALUE) || formula.reads(Name.VECTOR))) {
            throw new ToolException("the formula reads each.value or each.vector, so an attribute must be named");
        }
        PointAttribute values = points.attribute(attribute.isEmpty() ? PointGrid.POSITION : attribute);
        ToolFormulas own = new ToolFormulas(formula);
        double[] numbers = new double[3];
        return point -> {
            own.set(Name.POSITION, points.position(point).toArray());
            own.set(Name.INDEX, new double[] {point});
            own.run(values.vector(point).toArray(), numbers);
            return new Vec3(numbers[0], numbers[1], numbers[2]);
        };
    }

    public static IntPredicate filter(EachFormula condition, PointGrid points, String attribute) {
        IntFunction<Vec3> values = atPoints(condition, points, attribute);
        return point -> values.apply(point).x() != 0;
    }

    /** An attribute of floats or of vectors, as the formula gives. */
    public static PointAttribute attribute(EachFormula formula, PointGrid points, String read, Work work) {
        IntFunction<Vec3> values = atPoints(formula, points, read);
        return PointAttribute.of(
                formula.value().width() == 1 ? AttributeType.FLOAT : AttributeType.VEC3,
                1,
                points.count(),
                (point, element, target) -> {
                    work.check();
                    System.arraycopy(values.apply(point).toArray(), 0, target, 0, target.length);
                });
    }

    private void set(Name name, double[] numbers) {
        Tape.Slot[] slots = Objects.requireNonNull(inputs.get(name));
        for (int i = 0; i < slots.length; i++) {
            slots[i].set((float) numbers[i]);
        }
    }

    private void run(double[] value, double[] target) {
        set(Name.VALUE, value);
        set(Name.VECTOR, value);
        tape.run();
        for (int i = 0; i < 3; i++) {
            target[i] = result.get(i % result.width());
        }
    }
}
