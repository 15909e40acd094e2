package io.embercast.engine.state;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.lwjgl.system.MemoryUtil;

/** The state of a simulation at the end of one step, as named sections of bytes outside the Java heap. */
public final class Snapshot implements AutoCloseable {
    private final long step;
    private final Map<String, ByteBuffer> sections = new LinkedHashMap<>();

    public Snapshot(long step) {
        this.step = step;
    }

    public long step() {
        return step;
    }

    /** A new section for the caller to fill. */
    public ByteBuffer add(String name, int sizeBytes) {
        ByteBuffer section = MemoryUtil.memAlloc(Math.max(sizeBytes, 1)).limit(sizeBytes);
        sections.put(name, section);
        return view(section);
    }

    public Optional<ByteBuffer> find(String name) {
        return Optional.ofNullable(sections.get(name)).map(Snapshot::view);
    }

    public ByteBuffer get(String name) {
        return find(name).orElseThrow();
    }

    Set<String> names() {
        return sections.keySet();
    }

    public long sizeBytes() {
        return sections.values().stream().mapToLong(ByteBuffer::limit).sum();
    }

    private static ByteBuffer view(ByteBuffer section) {
        return section.duplicate().order(ByteOrder.nativeOrder());
    }

    @Override
    public void close() {
        sections.values().forEach(MemoryUtil::memFree);
        sections.clear();
    }
}
