package io.embercast.vdb.files;

import io.embercast.vdb.Coord;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Tree;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Cuts work on leaves into pieces for all cores. */
final class Batches {
    static final int LEAVES = 512;

    /** Fills some leaves, the first of which has the given place among all. */
    interface LeafReader {
        void read(int first, List<Leaf> leaves);
    }

    private Batches() {}

    static <T> List<List<T>> split(List<T> items, int batchSize) {
        return IntStream.range(0, (items.size() + batchSize - 1) / batchSize)
                .mapToObj(batch -> items.subList(batch * batchSize, Math.min(items.size(), (batch + 1) * batchSize)))
                .toList();
    }

    /** Of several failures the file's first is thrown, so that a message never depends on timing. */
    static void loadLeaves(Tree tree, List<Coord> origins, LeafReader reader) {
        List<Leaf> leaves = Leaf.allocate(origins, tree.valueType());
        List<List<Leaf>> batches = split(leaves, LEAVES);
        List<VolumeException> failures = IntStream.range(0, batches.size())
                .parallel()
                .mapToObj(batch -> attempt(reader, batch * LEAVES, batches.get(batch)))
                .flatMap(Optional::stream)
                .toList();
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
        leaves.forEach(tree::put);
    }

    private static Optional<VolumeException> attempt(LeafReader reader, int first, List<Leaf> leaves) {
        try {
            reader.read(first, leaves);
            return Optional.empty();
        } catch (VolumeException e) {
            return Optional.of(e);
        }
    }
}
