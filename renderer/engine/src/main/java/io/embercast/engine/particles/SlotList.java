package io.embercast.engine.particles;

import io.embercast.engine.gl.Buffer;
import io.embercast.engine.gl.Program;

/** Some particles' slots in an order: {@code count} words of a buffer, from the word {@code start}. */
public record SlotList(Buffer buffer, int start, int count) {
    /** Sets what {@code slot-list.glsl} declares. */
    public Program bind(Program program) {
        return program.set("SlotList", buffer).setUint("listStart", start).setUint("listCount", count);
    }
}
