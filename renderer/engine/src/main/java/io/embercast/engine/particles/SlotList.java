package io.embercast.engine.particles;

import io.embercast.engine.gl.Buffer;
import io.embercast.engine.gl.Program;

/**
 * Some particles' slots in an order: {@code count} words of a buffer, from the word {@code start}.
 *
 * @param stride words from one to the next
 */
public record SlotList(Buffer buffer, int start, int count, int stride) {
    public SlotList(Buffer buffer, int start, int count) {
        this(buffer, start, count, 1);
    }

    /** Every so manyth, so that there are no more than this. */
    public SlotList thinnedTo(int most) {
        int every = (count - 1) / most + 1;
        return every == 1 ? this : new SlotList(buffer, start, (count - 1) / every + 1, stride * every);
    }

    /** Sets what {@code slot-list.glsl} declares. */
    public Program bind(Program program) {
        return program.set("SlotList", buffer)
                .setUint("listStart", start)
                .setUint("listCount", count)
                .setUint("listStride", stride);
    }
}
