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
    /** Bytes that several snapshots may have in common. */
    private static final class Section {
        final ByteBuffer bytes;
        int users = 1;

        Section(int sizeBytes) {
            bytes = MemoryUtil.memAlloc(Math.max(sizeBytes, 1)).limit(sizeBytes);
        }

        ByteBuffer view() {
            return bytes.duplicate().order(ByteOrder.nativeOrder());
        }

        void release() {
            if (--users == 0) {
                MemoryUtil.memFree(bytes);
            }
        }
    }

    private final long step;
    private final Map<String, Section> sections = new LinkedHashMap<>();

    public Snapshot(long step) {
        this.step = step;
    }

    public long step() {
        return step;
    }

    /** A new section for the caller to fill. */
    public ByteBuffer add(String name, int sizeBytes) {
        Section section = new Section(sizeBytes);
        sections.put(name, section);
        return section.view();
    }

    public Optional<ByteBuffer> find(String name) {
        return Optional.ofNullable(sections.get(name)).map(Section::view);
    }

    public ByteBuffer get(String name) {
        return find(name).orElseThrow();
    }

    Set<String> names() {
        return sections.keySet();
    }

    /** Gives up its own copy of each section that another snapshot has too, such as attributes that never change. */
    void shareWith(Snapshot other) {
        sections.replaceAll((name, own) -> {
            Section theirs = other.sections.get(name);
            if (theirs == null || !theirs.bytes.equals(own.bytes)) {
                return own;
            }
            own.release();
            theirs.users++;
            return theirs;
        });
    }

    /** What closing it would free. */
    public long sizeBytes() {
        return sections.values().stream()
                .filter(it -> it.users == 1)
                .mapToLong(it -> it.bytes.limit())
                .sum();
    }

    @Override
    public void close() {
        sections.values().forEach(Section::release);
        sections.clear();
    }
}
