package io.embercast.engine.gl;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Compiles programs and keeps them by their text, so an edit that leaves a shader's text alone costs no compilation. */
public final class Programs implements AutoCloseable {
    /** How many programs are kept beyond those in use, for an edit that is undone. */
    private static final int SPARE = 64;

    /** The whole text of a program. A compute program has no fragment stage. */
    public record Source(String first, @Nullable String fragment) {}

    private final Map<Source, Program> byText = new LinkedHashMap<>(16, 0.75f, true);
    private final Runnable beforeCompiling;
    private int compilations;

    Programs(Runnable beforeCompiling) {
        this.beforeCompiling = beforeCompiling;
    }

    /** Close the result when it is no longer used. */
    public Program compute(String text) {
        return acquire(new Source(versioned(text), null));
    }

    public Program graphics(String vertex, String fragment) {
        return acquire(new Source(versioned(vertex), versioned("#define IS_FRAGMENT_SHADER\n" + fragment)));
    }

    private static String versioned(String text) {
        return "#version 450 core\n" + (Driver.current().isGpu() ? "#define IS_ON_GPU\n" : "") + text;
    }

    private Program acquire(Source source) {
        Program program = byText.get(source);
        if (program == null) {
            beforeCompiling.run();
            evictOldest();
            compilations++;
            program = Program.link(source);
            byText.put(source, program);
        }
        return program.retain();
    }

    private void evictOldest() {
        List<Program> idle = byText.values().stream().filter(Program::isIdle).toList();
        if (idle.size() > SPARE) {
            byText.values().remove(idle.get(0));
            idle.get(0).delete();
        }
    }

    /** How many programs were compiled so far. */
    public int compilations() {
        return compilations;
    }

    public List<Source> sources() {
        return List.copyOf(byText.keySet());
    }

    @Override
    public void close() {
        byText.values().forEach(Program::delete);
        byText.clear();
    }
}
