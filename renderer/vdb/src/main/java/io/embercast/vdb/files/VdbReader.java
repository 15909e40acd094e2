package io.embercast.vdb.files;

import io.embercast.vdb.GridClass;
import io.embercast.vdb.MetadataValue;
import io.embercast.vdb.Transform;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the grids of an OpenVDB file, or of a stream, which is a file without offsets. */
final class VdbReader {
    static final long MAGIC = 0x56444220L;
    private static final int OLDEST_VERSION = 222;
    private static final int NEWEST_VERSION = 225;
    private static final int UUID_BYTES = 36;
    private static final int KNOWN_FLAGS = VdbEncoding.ZIP | VdbEncoding.ACTIVE_MASK | VdbEncoding.BLOSC;

    private final Input in;
    private final boolean hasOffsets;
    private final UniqueNames names = new UniqueNames();
    private final Map<String, VdbGrid.TreeLocation> treesByKey = new HashMap<>();

    private VdbReader(Input in, boolean hasOffsets) {
        this.in = in;
        this.hasOffsets = hasOffsets;
    }

    static Contents list(Input in) {
        in.skip(Long.BYTES);
        int version = in.int32();
        if (version < OLDEST_VERSION || version > NEWEST_VERSION) {
            throw in.refusal("this is OpenVDB file version " + version + ", and versions " + OLDEST_VERSION + " to "
                    + NEWEST_VERSION + " can be read");
        }
        // The version of the library that wrote it.
        in.skip(2L * Integer.BYTES);
        boolean hasOffsets = in.int8() != 0;
        in.skip(UUID_BYTES);
        Map<String, MetadataValue> metadata = VdbMetadata.read(in);
        return new Contents(metadata, new VdbReader(in, hasOffsets).listGrids());
    }

    private List<StoredGrid> listGrids() {
        int count = in.int32();
        if (count < 0) {
            throw in.error("a count of " + count + " grids is impossible: the file is damaged");
        }
        List<StoredGrid> grids = new ArrayList<>();
        try {
            while (grids.size() < count) {
                VdbDescriptor descriptor = VdbDescriptor.read(in);
                String name = names.next(descriptor.name());
                Input gridInput = in.inGrid(name, in.position());
                StoredGrid grid = readHead(gridInput, name, descriptor);
                grids.add(grid);
                if (grids.size() < count) {
                    moveToNext(gridInput, descriptor, grid);
                }
            }
        } catch (VolumeException e) {
            if (grids.isEmpty()) {
                throw e;
            }
            grids.add(StoredGrid.lost(grids.size(), e));
        }
        return grids;
    }

    private StoredGrid readHead(Input head, String name, VdbDescriptor descriptor) {
        Map<String, MetadataValue> metadata = Map.of();
        try {
            int flags = head.int32();
            metadata = VdbMetadata.read(head);
            Transform transform = VdbMaps.read(head);
            VdbGrid.TreeLocation location = locateTree(head, descriptor, flags);
            treesByKey.put(descriptor.key(), location);
            return new VdbGrid(
                    describe(name, descriptor, metadata, findProblem(head, descriptor)),
                    descriptor,
                    transform,
                    location);
        } catch (VolumeException e) {
            return new StoredGrid.Unreadable(describe(name, descriptor, metadata, StoredGrid.problem(e)));
        }
    }

    private VdbGrid.TreeLocation locateTree(Input head, VdbDescriptor descriptor, int flags) {
        if ((flags & ~KNOWN_FLAGS) != 0) {
            throw head.refusal("its compression, code " + flags + ", is unknown");
        }
        VdbEncoding encoding = descriptor
                .encoding(flags)
                .orElseThrow(() ->
                        head.refusal("grids of type " + Input.quote(descriptor.valueType()) + " are not supported"));
        if (descriptor.parentKey().isEmpty()) {
            return new VdbGrid.TreeLocation(head.position(), encoding);
        }
        VdbGrid.TreeLocation shared = treesByKey.get(descriptor.parentKey());
        if (shared == null || shared.encoding().type() != encoding.type()) {
            throw head.refusal(
                    "it shares the tree of " + Input.quote(descriptor.parentKey()) + ", which cannot be read");
        }
        return shared;
    }

    private Optional<String> findProblem(Input head, VdbDescriptor descriptor) {
        if (hasOffsets && descriptor.end() > in.size()) {
            return StoredGrid.problem(head.refusal("it ends at byte " + descriptor.end() + ", but the file has "
                    + in.size() + ": it is cut short or damaged"));
        }
        if (descriptor.holdsPoints() && !descriptor.valueType().equals(GridInfo.POINTS)) {
            return StoredGrid.problem(
                    head.refusal("point index grids (" + descriptor.valueType() + ") are not supported"));
        }
        return Optional.empty();
    }

    private static GridInfo describe(
            String name, VdbDescriptor descriptor, Map<String, MetadataValue> metadata, Optional<String> problem) {
        GridClass gridClass = GridClass.withLabel(String.valueOf(metadata.get("class")));
        return new GridInfo(name, descriptor.valueType(), gridClass, metadata, problem);
    }

    private void moveToNext(Input afterHead, VdbDescriptor descriptor, StoredGrid grid) {
        if (hasOffsets) {
            if (descriptor.end() < in.position()) {
                throw afterHead.refusal("it cannot end at byte " + descriptor.end() + ": the file is damaged");
            }
            in.seek(descriptor.end());
        } else if (grid instanceof VdbGrid known && !descriptor.holdsPoints()) {
            if (descriptor.parentKey().isEmpty()) {
                VdbTreeReader.skip(afterHead, known.location().encoding());
            }
            in.seek(afterHead.position());
        } else {
            VdbStreamSearch.moveToNextDescriptor(in);
        }
    }
}
