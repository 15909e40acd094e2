package io.embercast.vdb.files;

/** In a stream nothing says where a grid that we cannot read ends, so the next one is found by its look. */
final class VdbStreamSearch {
    private static final long TREE_PREFIX = 0x547265655fL; // "Tree_"
    private static final int PREFIX_BYTES = 5;
    private static final int MAX_KEY_BYTES = 1024;

    private VdbStreamSearch() {}

    static void moveToNextDescriptor(Input in) {
        long from = in.position();
        long recent = 0;
        while (in.remaining() > 0) {
            recent = ((recent << Byte.SIZE) | in.int8()) & ((1L << (PREFIX_BYTES * Byte.SIZE)) - 1);
            if (recent == TREE_PREFIX) {
                long start = descriptorStart(in.at(from), in.position() - PREFIX_BYTES - Integer.BYTES);
                if (start >= 0) {
                    in.seek(start);
                    return;
                }
            }
        }
        throw in.error("the stream ends before its last grid: it is cut short or damaged");
    }

    /** A descriptor is a key after its length, then the tree's type, and in a stream its offsets are zero. */
    private static long descriptorStart(Input probe, long keyEnd) {
        long earliest = Math.max(probe.position(), keyEnd - Integer.BYTES - MAX_KEY_BYTES);
        for (long start = earliest; start <= keyEnd - Integer.BYTES; start++) {
            if (probe.seek(start).int32() == keyEnd - Integer.BYTES - start && isDescriptor(probe.seek(start))) {
                return start;
            }
        }
        return -1;
    }

    private static boolean isDescriptor(Input probe) {
        try {
            return VdbDescriptor.read(probe).end() == 0;
        } catch (VolumeException e) {
            return false;
        }
    }
}
