package io.embercast.engine.assets;

import static io.embercast.engine.gl.Names.join;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.recipes.Made;
import io.embercast.engine.recipes.RecipeException;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.problems.Problem;
import io.embercast.vdb.AnyGrid;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.points.PointGrid;
import java.nio.IntBuffer;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One attribute of a point grid that shaders read. If it is a sequence, they read the frame of the time last set. */
final class GpuPoints implements GpuResource {
    /** A buffer texture may hold no more than 128 MiB. */
    private static final int MAX_POINTS = 1 << 23;

    private final @Nullable Made source;
    private final String attribute;
    private Texture values = Texture.ofWords(Format.RGBA32I, new int[4]);
    private int count;
    private int wantedFrame;
    private int shownFrame;
    private String damage = "";

    private GpuPoints(@Nullable Made source, String attribute) {
        this.source = source;
        this.attribute = attribute;
    }

    static GpuPoints load(Made source, String attribute) throws RecipeException {
        if (!(source.grid(0) instanceof PointGrid) && source.frames() == 1) {
            throw new RecipeException("it needs points, but is given voxels. scatterPoints makes points in them");
        }
        int[] words = wordsOf(source.grid(0), attribute);
        GpuPoints points = new GpuPoints(source, attribute);
        points.upload(words);
        return points;
    }

    static GpuPoints none() {
        return new GpuPoints(null, "");
    }

    private static int[] wordsOf(AnyGrid grid, String attribute) throws RecipeException {
        if (!(grid instanceof PointGrid points) || !points.attributes().containsKey(attribute)) {
            return new int[0];
        }
        if (points.count() > MAX_POINTS) {
            throw new RecipeException("particles can read " + MAX_POINTS + " points, and there are " + points.count()
                    + ". selectPoints thins them");
        }
        IntFunction<Vec3> values =
                attribute.equals(PointGrid.POSITION) ? points::position : points.attribute(attribute)::vector;
        IntBuffer words = IntBuffer.allocate(4 * points.count());
        for (int point = 0; point < points.count(); point++) {
            for (double number : values.apply(point).toArray()) {
                words.put(Float.floatToIntBits((float) number));
            }
            words.put(Float.floatToIntBits(1));
        }
        return words.array();
    }

    private void upload(int[] words) {
        count = words.length / 4;
        if (count > 0) {
            values.close();
            values = Texture.ofWords(Format.RGBA32I, words);
        }
    }

    @Override
    public boolean isAnimated() {
        return source != null && source.frames() > 1;
    }

    @Override
    public void setTime(double seconds) {
        wantedFrame = source == null ? 0 : source.frameAt(seconds);
    }

    @Override
    public Object content() {
        return List.of(this, wantedFrame);
    }

    @Override
    public List<Problem> notices(String node) {
        return damage.isEmpty() ? List.of() : List.of(Problem.atNode("bad-frame", node, damage));
    }

    @Override
    public String declare(String prefix) {
        return ShaderTemplate.beside(GpuPoints.class, "points.glsl")
                .fill("p", prefix)
                .text();
    }

    @Override
    public void bind(Program program, String prefix) {
        if (source != null && wantedFrame != shownFrame) {
            shownFrame = wantedFrame;
            try {
                upload(wordsOf(source.grid(shownFrame), attribute));
            } catch (RecipeException damaged) {
                count = 0;
                damage = "frame " + (shownFrame + 1) + " has no points: " + damaged.getMessage();
            }
        }
        program.set(join(prefix, "values"), values).setInt(join(prefix, "count"), count);
    }

    @Override
    public void close() {
        values.close();
    }
}
