package io.embercast.vdb.tools;

import io.embercast.vdb.Branch;
import io.embercast.vdb.Coord;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Tile;
import io.embercast.vdb.Tree;
import io.embercast.vdb.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Walks two trees side by side and builds a third. Where both have tiles it stays sparse. */
final class Zip {
    /** What is made of two parts at one place. Each thread has its own. */
    interface Rule {
        Part ofTiles(Part a, Part b);

        Leaf ofLeaves(Leaf a, Leaf b);

        /** The result, if one side is a tile that settles it with no look into the other's node. */
        default @Nullable Part shortcut(Part a, Part b) {
            return null;
        }
    }

    /** A lower branch that is left for all cores. */
    private record Job(Branch result, Part a, Part b) {}

    private final Rule rule;
    private final List<Job> jobs = new ArrayList<>();

    private Zip(Rule rule) {
        this.rule = rule;
    }

    static Tree of(String stage, Tree a, Tree b, Supplier<Rule> rules, Work work) {
        Zip zip = new Zip(rules.get());
        Part outsideA = Part.tile(Coord.ZERO, a.background(), false);
        Part outsideB = Part.tile(Coord.ZERO, b.background(), false);
        Tree result = new Tree(zip.rule.ofTiles(outsideA, outsideB).value());
        Map<Coord, Part> topsOfA = topsOf(a);
        Map<Coord, Part> topsOfB = topsOf(b);
        for (Coord origin : Stream.concat(topsOfA.keySet().stream(), topsOfB.keySet().stream())
                .distinct()
                .toList()) {
            Part top = zip.merge(
                    topsOfA.getOrDefault(origin, outsideA.inside(0, origin)),
                    topsOfB.getOrDefault(origin, outsideB.inside(0, origin)),
                    2);
            if (top.node() != null) {
                result.put(top.node());
            } else if (top.isActive() || !top.value().equals(result.background())) {
                result.put(new Tile(origin, Tree.ROOT_LEVEL, top.value(), top.isActive()));
            }
        }
        long leaves = zip.jobs.stream()
                .mapToLong(job -> childrenOf(job.a) + childrenOf(job.b))
                .sum();
        work.requireLeaves("the result", (double) leaves, result.valueType());
        work.each(stage, zip.jobs.size(), () -> {
            Zip own = new Zip(rules.get());
            return index -> own.fill(zip.jobs.get(index));
        });
        return result;
    }

    private static long childrenOf(Part part) {
        return part.node() instanceof Branch branch ? branch.childMask().countOn() : 0;
    }

    private static Map<Coord, Part> topsOf(Tree tree) {
        Map<Coord, Part> tops = new TreeMap<>();
        tree.rootTiles()
                .forEach(tile -> tops.put(tile.origin(), Part.tile(tile.origin(), tile.value(), tile.active())));
        tree.branches(2).forEach(upper -> tops.put(upper.origin(), Part.of(upper)));
        return tops;
    }

    /** The level is that of the nodes that the parts may be. */
    private Part merge(Part a, Part b, int level) {
        if (a.node() == null && b.node() == null) {
            return rule.ofTiles(a, b);
        }
        Part settled = a.node() == null || b.node() == null ? rule.shortcut(a, b) : null;
        if (settled != null) {
            return settled;
        }
        if (level == 0) {
            return Part.of(rule.ofLeaves(a.asLeaf(), b.asLeaf()));
        }
        Part usual = rule.ofTiles(usualTileOf(a), usualTileOf(b));
        Job job = new Job(new Branch(a.origin(), level, usual.value(), usual.isActive()), a, b);
        if (level == 1) {
            jobs.add(job);
        } else {
            fill(job);
        }
        return Part.of(job.result);
    }

    private static Part usualTileOf(Part part) {
        return part.node() instanceof Branch branch ? Part.tile(part.origin(), branch.fill(), false) : part;
    }

    private void fill(Job job) {
        Branch result = job.result;
        for (int first = 0; first < result.childMask().size(); first += Long.SIZE) {
            if (!isUsualFrom(job.a, first) || !isUsualFrom(job.b, first)) {
                for (int slot = first; slot < first + Long.SIZE; slot++) {
                    if (!isUsualAt(job.a, slot) || !isUsualAt(job.b, slot)) {
                        Coord origin = result.originOf(slot);
                        merge(job.a.inside(slot, origin), job.b.inside(slot, origin), result.level() - 1)
                                .putInto(result, slot);
                    }
                }
            }
        }
    }

    private static boolean isUsualFrom(Part part, int first) {
        return !(part.node() instanceof Branch branch) || branch.isBlankFrom(first);
    }

    private static boolean isUsualAt(Part part, int slot) {
        return !(part.node() instanceof Branch branch)
                || (!branch.childMask().isOn(slot)
                        && !branch.activeMask().isOn(slot)
                        && branch.valueAt(slot).equals(branch.fill()));
    }
}
