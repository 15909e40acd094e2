package io.embercast.engine.view;

import io.embercast.engine.gl.Blending;
import io.embercast.engine.gl.Names;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Rules;
import io.embercast.engine.gl.Target;
import io.embercast.engine.gl.Texture;
import io.embercast.graph.plan.LightPlan;
import io.embercast.graph.plan.RenderState;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.joml.Matrix4f;
import org.joml.Vector3f;

/** The depth of the casters as each light sees it: one layer for a light, and six for a point light. */
public final class ShadowMaps implements Canvas.Owned {

    private static final int MOST_LIGHTS = 8;

    /** A little over 90, so that the filter finds texels beyond the edge of a cube's face. */
    private static final float FACE_DEGREES = 90.6f;

    private static final float WIDEST_SPOT_DEGREES = 140;
    private static final Canvas.Part<ShadowMaps> PART = canvas -> new ShadowMaps();

    private final Matrix4f[] mapFromWorld = new Matrix4f[MOST_LIGHTS];
    private final float[] layouts = new float[4 * MOST_LIGHTS];
    private Texture texture = Texture.shadowLayers(1, 1);
    private int layers;
    private int side;
    private Object stamp = "";

    private ShadowMaps() {
        Arrays.setAll(mapFromWorld, i -> new Matrix4f());
    }

    public static ShadowMaps of(Canvas canvas) {
        return canvas.get(PART);
    }

    /** Draws the maps again, unless nothing has moved. A count of draws does not depend on that. */
    public void draw(Frame frame, List<ShadowCaster> casters) {
        Object wanted = List.of(
                frame.canvas().draft(),
                frame.lights().placeStamp(),
                casters.stream().map(ShadowCaster::stamp).toList());
        if (wanted.equals(stamp) && !DrawTally.isOpen()) {
            return;
        }
        stamp = wanted;
        if (side != frame.canvas().draft().shadowMapSide) {
            side = frame.canvas().draft().shadowMapSide;
            layers = 0;
        }
        Bounds bounds = new Bounds();
        casters.forEach(caster -> caster.reach().forEach(bounds::include));
        List<View> views = new ArrayList<>();
        Arrays.fill(layouts, -1);
        List<Lights.Light> lights = frame.lights().direct();
        for (int i = 0; i < lights.size() && !casters.isEmpty(); i++) {
            if (lights.get(i).castsShadows()) {
                List<View> own = viewsOf(lights.get(i), bounds);
                View first = own.get(0);
                mapFromWorld[i] = own.size() == 1
                        ? first.viewFromWorld()
                        : new Matrix4f().translation(lights.get(i).position().negate());
                FloatBuffer.wrap(layouts, 4 * i, 4)
                        .put(views.size())
                        .put(own.size())
                        .put(first.halfHeight())
                        .put(first.depthScale());
                views.addAll(own);
            }
        }
        if (views.size() > layers) {
            texture.close();
            layers = views.size();
            texture = Texture.shadowLayers(side, layers);
        }
        for (int layer = 0; layer < views.size(); layer++) {
            try (Target target = Target.ofLayer(texture, layer)) {
                target.clearDepth(0);
                Frame fromLight = new Frame(views.get(layer), frame.canvas(), frame.lights(), Occlusion.NONE);
                for (ShadowCaster caster : casters) {
                    target.bind(Blending.REPLACE);
                    Rules.testReversedDepth(RenderState.Comparison.LESS, true);
                    caster.drawShadow(fromLight);
                }
            }
        }
    }

    private List<View> viewsOf(Lights.Light light, Bounds casters) {
        Vector3f up = new Vector3f(0, 1, 0);
        if (light.form() == LightPlan.Form.DIRECTIONAL) {
            Vector3f center = casters.center();
            float radius = 1.02f * casters.radius();
            return List.of(
                    square(new Camera(light.direction().mul(-20 * radius).add(center), center, up, 0, 2 * radius)));
        }
        Function<Vector3f, Vector3f> ahead =
                direction -> direction.mul(10, new Vector3f()).add(light.position());
        if (light.form() == LightPlan.Form.SPOT && light.coneDegrees() <= WIDEST_SPOT_DEGREES) {
            return List.of(square(
                    new Camera(light.position(), ahead.apply(light.direction()), up, light.coneDegrees() + 1, 0)));
        }
        // In the order that shadows.glsl counts them.
        return IntStream.range(0, 6)
                .mapToObj(face -> new Vector3f().setComponent(face / 2, face % 2 == 0 ? 1 : -1))
                .map(way -> square(new Camera(
                        light.position(), ahead.apply(way), way.y == 0 ? up : new Vector3f(0, 0, 1), FACE_DEGREES, 0)))
                .toList();
    }

    private View square(Camera camera) {
        return new View(camera, side, side);
    }

    /** Equal to an earlier one if the maps are as they were then. */
    public Object stamp() {
        return stamp;
    }

    void bind(Program program) {
        program.set("shadowMaps", texture).setVec4s("shadowLayouts", layouts);
        for (int i = 0; i < MOST_LIGHTS && program.reads("shadowMaps"); i++) {
            program.set(Names.element("shadowFromWorld", i), mapFromWorld[i]);
        }
    }

    @Override
    public void close() {
        texture.close();
    }
}
