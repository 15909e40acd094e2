package io.embercast.vdb.tools;

import io.embercast.vdb.Grid;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Tree;
import io.embercast.vdb.Value;
import io.embercast.vdb.Work;
import org.jspecify.annotations.Nullable;

/** Constructive solid geometry on level sets. The inputs stay as they are, and share untouched nodes with the result. */
public enum Csg {
    UNION(1, 1),
    INTERSECTION(-1, -1),
    /** What is in the first and not in the second. */
    DIFFERENCE(-1, 1);

    // Each is a union, of the solids or of their complements.
    private final int signOfA;
    private final int signOfB;

    Csg(int signOfA, int signOfB) {
        this.signOfA = signOfA;
        this.signOfB = signOfB;
    }

    /** It has the first grid's name and type, and the narrower of the two bands. The transforms must match. */
    public Grid of(Grid a, Grid b, Work work) {
        LevelSets.require(a);
        LevelSets.require(b);
        Combine.requireSameVoxels(a, b);
        Value band = a.valueType()
                .of(Math.min(a.background().asDouble(), b.background().asDouble()));
        return a.withTree(Zip.of("Combining", narrowed(a, band, work), narrowed(b, band, work), Nearer::new, work));
    }

    private static Tree narrowed(Grid grid, Value band, Work work) {
        double most = band.asDouble();
        return grid.background().equals(band)
                ? grid.tree()
                : Combine.map(
                                grid,
                                band.type(),
                                () -> voxel -> {
                                    double distance = voxel.a[0];
                                    voxel.isActive &= Math.abs(distance) < most;
                                    voxel.result[0] = voxel.isActive ? distance : Math.copySign(most, distance);
                                },
                                work)
                        .tree();
    }

    private final class Nearer implements Zip.Rule {
        private final double[] ofA = new double[Leaf.VOXELS];
        private final double[] ofB = new double[Leaf.VOXELS];

        @Override
        public Part ofTiles(Part a, Part b) {
            if (signOfA * a.value().asDouble() <= signOfB * b.value().asDouble()) {
                return a;
            }
            return signOfA == signOfB ? b : Part.tile(b.origin(), b.value().negated(), b.isActive());
        }

        @Override
        public @Nullable Part shortcut(Part a, Part b) {
            if (b.node() == null) {
                return signOfB * b.value().asDouble() > 0
                        ? a
                        : signOfA == signOfB
                                ? b
                                : Part.tile(b.origin(), b.value().negated(), false);
            }
            return signOfA * a.value().asDouble() < 0 ? a : signOfA == signOfB ? b : null;
        }

        @Override
        public Leaf ofLeaves(Leaf a, Leaf b) {
            Leaf result = new Leaf(a.origin(), a.valueType());
            a.getAll(0, ofA);
            b.getAll(0, ofB);
            for (int word = 0; word < Leaf.VOXELS / Long.SIZE; word++) {
                long fromB = 0;
                for (int bit = 0; bit < Long.SIZE; bit++) {
                    int slot = word * Long.SIZE + bit;
                    if (signOfB * ofB[slot] < signOfA * ofA[slot]) {
                        ofA[slot] = signOfA * signOfB * ofB[slot];
                        fromB |= 1L << bit;
                    }
                }
                result.activeMask()
                        .setWord(
                                word,
                                (a.activeMask().word(word) & ~fromB)
                                        | (b.activeMask().word(word) & fromB));
            }
            result.setAll(0, ofA);
            return result;
        }
    }
}
