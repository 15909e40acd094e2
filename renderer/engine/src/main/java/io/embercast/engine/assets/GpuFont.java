package io.embercast.engine.assets;

import io.embercast.engine.fonts.Typeface;
import io.embercast.engine.gl.Program;
import io.embercast.graph.plan.FontResource;
import java.io.IOException;

/** Keeps a typeface, and the glyphs that it has worked out, from one revision to the next. No shader reads it. */
public record GpuFont(Typeface typeface) implements GpuResource {
    static GpuFont load(FontResource wanted, AssetFiles files) throws IOException {
        return wanted.asset().isEmpty()
                ? standard(wanted)
                : new GpuFont(Typeface.read(files.require(wanted.asset()), wanted.weight()));
    }

    static GpuFont standard(FontResource wanted) {
        return new GpuFont(Typeface.standard(wanted.weight()));
    }

    @Override
    public String declare(String prefix) {
        return "";
    }

    @Override
    public void bind(Program program, String prefix) {}

    @Override
    public void close() {
        typeface.close();
    }
}
