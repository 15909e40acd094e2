package io.embercast.engine.skies;

import static io.embercast.engine.gl.Names.join;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.graph.glsl.ShaderTemplate;
import java.util.HashMap;
import java.util.Map;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;

/**
 * A cubemap with its smaller and its rough levels, in one flat texture that {@code atlas.glsl} lays out. Any blend of two
 * levels then takes two plain fetches, and each level may have the size that suits it.
 */
public final class CubeAtlas implements AutoCloseable {
    private static final int ROUGH_LEVELS = 8;
    private static final int GROUP_SIDE = 8;
    private static final int HARMONICS_SIDE = 32;

    /** By rough level. A narrow lobe needs few, and has the most texels. */
    private static final int[] SAMPLES = {48, 256, 512, 512, 512, 512, 512, 512};

    private final GlContext gl;
    private final int side;
    private final float gain;
    private final boolean isCoarse;
    private final Texture texture;
    private final Map<String, Program> programs = new HashMap<>();

    private boolean hasSmallerLevels;
    private boolean hasRoughLevels;
    private @Nullable Harmonics harmonics;

    /**
     * An atlas that is yet to be painted.
     *
     * @param side a power of two
     * @param gain what a stored 1 stands for
     * @param isFleeting whether it is painted anew for each frame, and so gets coarser rough levels
     */
    public CubeAtlas(GlContext gl, int side, float gain, boolean isFleeting) {
        this.gl = gl;
        this.side = side;
        this.gain = gain;
        isCoarse = isFleeting || side <= 32;
        int width = 3 * Math.max(side + 2 * levels(), roughSide() * 5 / 4 + 2 * ROUGH_LEVELS);
        texture = Texture.flat(Format.RGBA16F, width, 3 * side + 8 + roughSide() + 4);
        texture.clear();
    }

    public int side() {
        return side;
    }

    public Texture texture() {
        return texture;
    }

    private int levels() {
        return Integer.numberOfTrailingZeros(side) + 1;
    }

    /** Twice the side of the first rough level. */
    private int roughSide() {
        return isCoarse ? 128 : 256;
    }

    /** Runs the current program, which includes {@code paint.glsl}, on every texel of the largest level. */
    public void paint(Program program) {
        fill(program, side, 0, Face.values().length);
    }

    /** Takes one face from a picture that has a texel more than the face on each side. */
    public void copyFace(Face face, Texture picture) {
        Program program = program("copy-face.comp.glsl");
        fill(program.use().set("picture", picture), side, face.number(), 1);
    }

    private void fill(Program program, int levelSide, int firstFace, int faces) {
        hasSmallerLevels = false;
        hasRoughLevels = false;
        harmonics = null;
        run(program.setInt("firstFace", firstFace), levelSide, faces);
    }

    private void run(Program program, int levelSide, int faces) {
        int groups = (levelSide + 2 + GROUP_SIDE - 1) / GROUP_SIDE;
        bind(program, "own").setImage("painted", texture).dispatch(groups, groups, faces);
    }

    /** Makes the levels that {@code cubeSharp} reads, unless they are there. It changes the current program. */
    public void shrink() {
        if (!hasSmallerLevels) {
            Program program = program("shrink.comp.glsl");
            for (int level = 1; level < levels(); level++) {
                run(program.use().set("level", level), side >> level, Face.values().length);
            }
            hasSmallerLevels = true;
        }
    }

    /** The same for {@code cubeRough}. */
    public void prefilter() {
        shrink();
        if (!hasRoughLevels) {
            Program program = program("prefilter.comp.glsl");
            for (int level = 1; level <= ROUGH_LEVELS; level++) {
                program.use().set("level", level).setInt("samples", SAMPLES[level - 1] / (isCoarse ? 4 : 1));
                run(program, roughSide() >> Math.min(level, 4), Face.values().length);
            }
            hasRoughLevels = true;
        }
    }

    public Harmonics harmonics() {
        if (harmonics == null) {
            shrink();
            int small = Math.min(HARMONICS_SIDE, side / 2);
            int level = Integer.numberOfTrailingZeros(side / small);
            float[] texels = texture.read(
                    3 * (side - 2 * small + 2 * (level - 1)), 2 * (side + 2), 3 * (small + 2), 2 * (small + 2));
            harmonics = Harmonics.of(small, (face, x, y) -> {
                int row = face.number() / 3 * (small + 2) + y + 1;
                int at = 4 * (row * 3 * (small + 2) + face.number() % 3 * (small + 2) + x + 1);
                return new Vector3f(texels[at], texels[at + 1], texels[at + 2]).mul(gain);
            });
        }
        return harmonics;
    }

    /** Sets the uniforms {@code <prefix>Atlas} and {@code <prefix>Shape}. */
    public Program bind(Program program, String prefix) {
        return program.set(join(prefix, "Atlas"), texture)
                .set(join(prefix, "Shape.side"), side)
                .set(join(prefix, "Shape.roughSide"), roughSide())
                .set(join(prefix, "Shape.gain"), gain)
                .set(join(prefix, "Shape.texelSize"), 1f / texture.width(), 1f / texture.height());
    }

    private Program program(String file) {
        return programs.computeIfAbsent(
                file,
                unused -> gl.programs()
                        .compute(ShaderTemplate.beside(CubeAtlas.class, file).text()));
    }

    @Override
    public void close() {
        programs.values().forEach(Program::close);
        programs.clear();
        texture.close();
    }
}
