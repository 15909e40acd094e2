package io.embercast.vdb.files;

import io.embercast.vdb.Branch;
import io.embercast.vdb.Mask;
import io.embercast.vdb.Value;
import io.embercast.vdb.ValueType;

/** Gives a branch the tile values that were read for it. */
final class BranchTiles {
    private BranchTiles() {}

    /** The branch starts as all background, with its active mask set. Runs of one value share one object. */
    static void set(Branch branch, Mask children, Value background, byte[] values, int strideBytes) {
        Value last = background;
        for (int slot = 0; slot < children.size(); slot++) {
            int offset = slot * strideBytes;
            boolean active = branch.activeMask().isOn(slot);
            if (children.isOn(slot)) {
                continue;
            }
            if (background.type() == ValueType.MASK) {
                branch.setTile(slot, active ? ValueType.MASK.of(1) : background, active);
            } else if (!background.matches(values, offset)) {
                last = last.matches(values, offset) ? last : background.type().ofBytes(values, offset);
                branch.setTile(slot, last, active);
            }
        }
    }
}
