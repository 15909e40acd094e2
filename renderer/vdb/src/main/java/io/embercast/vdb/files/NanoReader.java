package io.embercast.vdb.files;

import io.embercast.vdb.GridClass;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the grids of a NanoVDB file, which is segments of descriptors and grids, or of bare grid buffers. */
final class NanoReader {
    /** Between a descriptor's class and its name's length: two boxes and a voxel size. */
    private static final int DESCRIPTOR_BOX_BYTES = 96;
    /** Between that length and the name: node counts, tile counts, codec and version. */
    private static final int DESCRIPTOR_TAIL_BYTES = 36;

    private static final Set<Integer> POINT_CLASSES = Set.of(4, 5);

    private record Descriptor(String name, int typeCode, int classCode, long gridBytes, long storedBytes) {}

    private final Input in;
    private final UniqueNames names = new UniqueNames();
    private final List<StoredGrid> grids = new ArrayList<>();

    private NanoReader(Input in) {
        this.in = in;
    }

    static Contents list(Input in) {
        NanoReader reader = new NanoReader(in);
        try {
            reader.readAll();
        } catch (VolumeException e) {
            if (reader.grids.isEmpty()) {
                throw e;
            }
            if (reader.grids.get(reader.grids.size() - 1).info().isReadable()) {
                reader.grids.add(StoredGrid.lost(reader.grids.size(), e));
            }
        }
        return new Contents(Map.of(), reader.grids);
    }

    private void readAll() {
        int bareGrids = bareGridCount();
        for (int i = 0; i < bareGrids; i++) {
            readBareGrid();
        }
        while (bareGrids == 0 && in.remaining() > 0) {
            readSegment();
        }
    }

    /** Both kinds may start alike. Where a buffer has its index and count, a file has a size of under 4 GiB. */
    private int bareGridCount() {
        if (in.size() < NanoLayout.GRID_SIZE_OFFSET) {
            return 0;
        }
        Input probe = in.at(NanoLayout.GRID_INDEX_OFFSET);
        return probe.int32() == 0 ? Math.max(0, probe.int32()) : 0;
    }

    private void readBareGrid() {
        long start = in.position();
        requireMagic();
        requireVersion(in.seek(start + NanoLayout.GRID_VERSION_OFFSET).int32());
        long bytes = in.seek(start + NanoLayout.GRID_SIZE_OFFSET).int64();
        String name = untilZero(in.text(NanoLayout.GRID_NAME_BYTES));
        int classCode = in.seek(start + NanoLayout.GRID_CLASS_OFFSET).int32();
        add(new Descriptor(name, in.int32(), classCode, bytes, bytes), Compression.NONE, start);
        in.seek(start).skip(Math.max(bytes, NanoLayout.GRID_BYTES));
    }

    private void readSegment() {
        requireMagic();
        requireVersion(in.int32());
        int count = in.int16();
        int codec = in.int16();
        if (codec >= NanoLayout.CODECS.size()) {
            throw in.error("the codec " + codec + " is unknown");
        }
        List<Descriptor> descriptors = new ArrayList<>();
        while (descriptors.size() < count) {
            descriptors.add(readDescriptor());
        }
        long start = in.position();
        for (Descriptor descriptor : descriptors) {
            add(descriptor, NanoLayout.CODECS.get(codec), start);
            start += descriptor.storedBytes();
        }
        in.skip(start - in.position());
    }

    private Descriptor readDescriptor() {
        long gridBytes = in.int64();
        long storedBytes = in.int64();
        // The name's hash and the count of voxels.
        in.skip(2L * Long.BYTES);
        int typeCode = in.int32();
        int classCode = in.int32();
        in.skip(DESCRIPTOR_BOX_BYTES);
        int nameBytes = in.int32();
        in.skip(DESCRIPTOR_TAIL_BYTES);
        return new Descriptor(untilZero(in.text(nameBytes)), typeCode, classCode, gridBytes, storedBytes);
    }

    private void add(Descriptor descriptor, Compression codec, long start) {
        String name = names.next(descriptor.name());
        int classCode = descriptor.classCode();
        GridClass gridClass = classCode >= 0 && classCode < NanoLayout.CLASSES.size()
                ? NanoLayout.CLASSES.get(classCode)
                : GridClass.UNKNOWN;
        Optional<String> problem = findProblem(descriptor, start)
                .flatMap(cause -> StoredGrid.problem(in.inGrid(name, 0).refusal(cause)));
        GridInfo info = new GridInfo(name, NanoType.label(descriptor.typeCode()), gridClass, Map.of(), problem);
        if (problem.isPresent()) {
            grids.add(new StoredGrid.Unreadable(info));
        } else {
            NanoType type = NanoType.withCode(descriptor.typeCode()).orElseThrow();
            grids.add(new NanoGrid(info, descriptor.name(), type, codec, start, descriptor.gridBytes()));
        }
    }

    private Optional<String> findProblem(Descriptor descriptor, long start) {
        long stored = descriptor.storedBytes();
        if (start < 0 || stored <= 0 || stored > in.size() - start || descriptor.gridBytes() < NanoLayout.GRID_BYTES) {
            return Optional.of("it takes " + stored + " bytes from byte " + start + ", and the file has " + in.size()
                    + ": it is cut short or damaged");
        }
        if (POINT_CLASSES.contains(descriptor.classCode())) {
            return Optional.of("point grids are not supported");
        }
        if (NanoType.withCode(descriptor.typeCode()).isEmpty()) {
            return Optional.of("NanoVDB grids of " + NanoType.label(descriptor.typeCode()) + " are not supported");
        }
        return Optional.empty();
    }

    private void requireMagic() {
        if (!NanoLayout.isMagic(in.int64())) {
            throw in.error("no NanoVDB data starts here: the file is damaged");
        }
    }

    private void requireVersion(int version) {
        int major = version >>> NanoLayout.MAJOR_SHIFT;
        if (major != NanoLayout.MAJOR_VERSION) {
            // The first releases kept the major and minor numbers in two 16-bit halves.
            String found = major == 0
                    ? (version & 0xffff) + "." + (version >>> 16)
                    : major + "." + ((version >>> NanoLayout.MINOR_SHIFT) & 0x7ff);
            throw in.refusal("this is NanoVDB version " + found + ", and only version " + NanoLayout.MAJOR_VERSION
                    + " can be read");
        }
    }

    private static String untilZero(String text) {
        int end = text.indexOf('\0');
        return end < 0 ? text : text.substring(0, end);
    }
}
