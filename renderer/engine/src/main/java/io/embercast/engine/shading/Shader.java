package io.embercast.engine.shading;

import io.embercast.engine.assets.GpuResource;
import io.embercast.engine.gl.Program;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.glsl.ShaderInputs;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A program with generated code, and the sources of what that code reads. */
public final class Shader {
    private record InputStamp(IntBuffer words, List<Object> contents) {}

    private final Program program;
    private final List<Tape.Slot> uniforms;
    private final List<GpuResource> resources;
    private final List<String> prefixes;
    private final int[] words;
    private @Nullable InputStamp lastStamp;

    Shader(Program program, List<Tape.Slot> uniforms, List<GpuResource> resources) {
        this.program = program;
        this.uniforms = uniforms;
        this.resources = resources;
        prefixes = IntStream.range(0, resources.size())
                .mapToObj(ShaderInputs::prefixOfResource)
                .toList();
        words = new int[4 * Math.max(1, uniforms.size())];
    }

    /** Makes the program current, with the tape's present values. */
    public Program use() {
        for (int i = 0; i < resources.size(); i++) {
            resources.get(i).prepare();
        }
        readTape();
        program.use().setUvec4s("ecUniforms", words);
        for (int i = 0; i < resources.size(); i++) {
            resources.get(i).bind(program, prefixes.get(i));
        }
        return program;
    }

    /** Equal to an earlier stamp if the generated code would now give what it gave then. */
    public Object stamp() {
        return List.of(program.source(), inputStamp());
    }

    /** The same, whichever program reads its inputs. */
    Object inputStamp() {
        readTape();
        if (lastStamp == null || !isAsAt(lastStamp)) {
            lastStamp = new InputStamp(
                    IntBuffer.wrap(words.clone()),
                    resources.stream().map(GpuResource::content).toList());
        }
        return lastStamp;
    }

    private boolean isAsAt(InputStamp stamp) {
        boolean isSame = Arrays.equals(words, stamp.words.array());
        for (int i = 0; isSame && i < resources.size(); i++) {
            isSame = resources.get(i).content().equals(stamp.contents.get(i));
        }
        return isSame;
    }

    private void readTape() {
        for (int i = 0; i < uniforms.size(); i++) {
            Tape.Slot slot = uniforms.get(i);
            for (int component = 0; component < slot.width(); component++) {
                words[4 * i + component] = slot.bits(component);
            }
        }
    }
}
