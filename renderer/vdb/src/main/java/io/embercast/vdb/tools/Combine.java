package io.embercast.vdb.tools;

import io.embercast.vdb.Coord;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import io.embercast.vdb.Value;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.Work;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;

/** Works out a grid from one or two others, value by value: voxels, tiles and the background alike. */
public enum Combine {
    MAX(Math::max),
    MIN(Math::min),
    SUM(Double::sum),
    MULTIPLY((a, b) -> a * b);

    @SuppressWarnings("ImmutableEnumChecker") // Each is a pure function.
    private final DoubleBinaryOperator operator;

    Combine(DoubleBinaryOperator operator) {
        this.operator = operator;
    }

    /** By component, and active where either is. A number goes with a vector. The transforms must match. */
    public Grid of(Grid a, Grid b, Work work) {
        int inA = a.valueType().components();
        int inB = b.valueType().components();
        if (inA != inB && Math.min(inA, inB) > 1) {
            throw new ToolException(
                    a,
                    "holds " + a.valueType().label() + ", which does not go with "
                            + b.valueType().label());
        }
        boolean isWider = inB > inA
                || (inB == inA
                        && b.valueType().isFloatingPoint()
                        && !a.valueType().isFloatingPoint());
        int components = Math.max(inA, inB);
        return with(
                a,
                b,
                (isWider ? b : a).valueType(),
                () -> voxel -> {
                    for (int i = 0; i < components; i++) {
                        voxel.result[i] = operator.applyAsDouble(voxel.a[i], voxel.b[i]);
                    }
                },
                work);
    }

    /** By a rule of one's own, of which each thread asks for one. The transforms must match. */
    public static Grid with(Grid a, Grid b, ValueType type, Supplier<Consumer<Voxel>> rules, Work work) {
        requireSameVoxels(a, b);
        Grid result = a.withTree(
                Zip.of("Working out values", a.tree(), b.tree(), () -> new ByVoxel(type, rules.get()), work));
        boolean keepsClass = type.components() == a.valueType().components()
                && (a.gridClass() != GridClass.LEVEL_SET || result.background().asDouble() > 0);
        return keepsClass ? result : result.withClass(GridClass.UNKNOWN);
    }

    /** The same for one grid. */
    public static Grid map(Grid grid, ValueType type, Supplier<Consumer<Voxel>> rules, Work work) {
        return with(grid, grid.withTree(new Tree(ValueType.FLOAT.of(0))), type, rules, work);
    }

    /** Changes the inactive values that equal the background, or its negative, to the new one or its negative. */
    public static Grid withBackground(Grid grid, Value background, Work work) {
        double[] old = grid.background().toArray();
        double[] negated = grid.background().negated().toArray();
        double[] wanted = background.toArray();
        return map(
                grid,
                background.type(),
                () -> voxel -> {
                    boolean isSame = Arrays.equals(voxel.a, 0, old.length, old, 0, old.length);
                    if (!voxel.isActive && (isSame || Arrays.equals(voxel.a, 0, old.length, negated, 0, old.length))) {
                        for (int i = 0; i < wanted.length; i++) {
                            voxel.result[i] = isSame ? wanted[i] : -wanted[i];
                        }
                    }
                },
                work);
    }

    static void requireSameVoxels(Grid a, Grid b) {
        if (!a.transform().matches(b.transform())) {
            throw new ToolException(
                    b,
                    "has another transform than \"" + a.name() + "\": " + describe(b.transform()) + " against "
                            + describe(a.transform()) + ". Resample it to match first");
        }
    }

    private static String describe(Transform transform) {
        Vec3 at = transform.translation();
        return String.format(
                Locale.ROOT,
                "voxels %.4g wide from (%.4g, %.4g, %.4g)",
                transform.voxelWidth(),
                at.x(),
                at.y(),
                at.z());
    }

    private static final class ByVoxel implements Zip.Rule {
        private final ValueType type;
        private final Consumer<Voxel> rule;
        private final Voxel voxel = new Voxel();

        ByVoxel(ValueType type, Consumer<Voxel> rule) {
            this.type = type;
            this.rule = rule;
        }

        @Override
        public Part ofTiles(Part a, Part b) {
            Arrays.setAll(voxel.a, i -> a.value().component(i % a.value().type().components()));
            Arrays.setAll(voxel.b, i -> b.value().component(i % b.value().type().components()));
            run(a.origin(), 0, a.isActive(), b.isActive());
            return Part.tile(a.origin(), type.of(Arrays.copyOf(voxel.result, type.components())), voxel.isActive);
        }

        @Override
        public Leaf ofLeaves(Leaf a, Leaf b) {
            Leaf result = new Leaf(a.origin(), type);
            for (int slot = 0; slot < Leaf.VOXELS; slot++) {
                read(a, slot, voxel.a);
                read(b, slot, voxel.b);
                run(a.origin(), slot, a.activeMask().isOn(slot), b.activeMask().isOn(slot));
                for (int i = 0; i < type.components(); i++) {
                    result.set(slot, i, voxel.result[i]);
                }
                result.activeMask().set(slot, voxel.isActive);
            }
            return result;
        }

        private static void read(Leaf leaf, int slot, double[] target) {
            for (int i = 0; i < target.length; i++) {
                target[i] = i < leaf.valueType().components() ? leaf.get(slot, i) : target[0];
            }
        }

        private void run(Coord corner, int slot, boolean isActiveInA, boolean isActiveInB) {
            voxel.corner = corner;
            voxel.slot = slot;
            voxel.isActiveInA = isActiveInA;
            voxel.isActiveInB = isActiveInB;
            voxel.isActive = isActiveInA || isActiveInB;
            System.arraycopy(voxel.a, 0, voxel.result, 0, voxel.a.length);
            rule.accept(voxel);
        }
    }
}
