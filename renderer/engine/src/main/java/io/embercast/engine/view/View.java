package io.embercast.engine.view;

import static io.embercast.engine.gl.Names.join;

import io.embercast.engine.gl.Program;
import org.joml.Matrix3f;
import org.joml.Matrix4f;
import org.joml.Vector2f;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/** A camera and a size in pixels, as the uniforms of {@code view.glsl}. */
public final class View {
    private final Camera camera;
    private final int width;
    private final int height;
    private final Vector3f eye;
    private final Vector3f forward;
    private final Vector3f right;
    private final Vector3f up;
    /** Half the picture's height in metres: at a depth of 1 for a perspective camera. */
    private final float halfHeight;

    private final float nearDepth;

    public View(Camera camera, int width, int height) {
        this.camera = camera;
        this.width = width;
        this.height = height;
        eye = camera.position().isFinite() ? new Vector3f(camera.position()) : new Vector3f();
        Vector3f toTarget = new Vector3f(camera.lookAt()).sub(eye);
        forward = unitOr(toTarget, new Vector3f(0, 0, -1));
        // Looking straight down, the top of the picture is -Z, as it is for a camera that was tilted there.
        Vector3f level = unitOr(forward.cross(0, 1, 0, new Vector3f()), new Vector3f(1, 0, 0));
        right = unitOr(forward.cross(camera.up(), new Vector3f()), level);
        up = right.cross(forward, new Vector3f());
        float degrees =
                Float.isNaN(camera.fieldOfViewDegrees()) ? Camera.DEFAULT_FIELD_OF_VIEW : camera.fieldOfViewDegrees();
        halfHeight = isOrthographic()
                ? camera.orthographicHeight() / 2
                : (float) Math.tan(Math.toRadians(Math.max(0.01, Math.min(degrees, 179)) / 2));
        nearDepth = toTarget.isFinite() ? Math.max(1e-6f, Math.min(0.01f, 1e-3f * toTarget.length())) : 0.01f;
    }

    private static Vector3f unitOr(Vector3f vector, Vector3f fallback) {
        return vector.isFinite() && vector.length() > 1e-7 ? vector.normalize(new Vector3f()) : fallback;
    }

    public Camera camera() {
        return camera;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public boolean isOrthographic() {
        return camera.orthographicHeight() > 0;
    }

    /** Metres in front of the camera, along the way it looks. */
    public float depthOf(Vector3fc world) {
        return along(forward, world.x(), world.y(), world.z());
    }

    /** The same for three numbers. */
    public float depthOf(float[] world) {
        return along(forward, world[0], world[1], world[2]);
    }

    private float along(Vector3fc axis, float x, float y, float z) {
        return axis.dot(x - eye.x, y - eye.y, z - eye.z);
    }

    float halfHeight() {
        return halfHeight;
    }

    /** See {@code mesh-depth.glsl}. An orthographic view reaches well past its target, and far for its size. */
    float depthScale() {
        return isOrthographic() ? -Math.max(1000 * halfHeight, 4 * Math.abs(depthOf(camera.lookAt()))) : nearDepth;
    }

    /** To metres right, up and ahead. */
    Matrix4f viewFromWorld() {
        return new Matrix4f()
                .set3x3(new Matrix3f(right, up, forward).transpose())
                .translate(eye.negate(new Vector3f()));
    }

    public float pixelsPerMetre(float depth) {
        return height / (2 * halfHeight * (isOrthographic() ? 1 : depth));
    }

    /** Where a point in front of the camera falls, from the bottom left. */
    public Vector2f pixelOf(Vector3fc world, Vector2f result) {
        return result.set(along(right, world.x(), world.y(), world.z()), along(up, world.x(), world.y(), world.z()))
                .mul(pixelsPerMetre(depthOf(world)))
                .add(width / 2f, height / 2f);
    }

    public void bind(Program program) {
        bind(program, "view");
    }

    /** The same, for uniforms whose names start otherwise. */
    public Program bind(Program program, String prefix) {
        return program.set(join(prefix, "Eye"), eye)
                .set(join(prefix, "Right"), right)
                .set(join(prefix, "Up"), up)
                .set(join(prefix, "Forward"), forward)
                .set(join(prefix, "Size"), width, height)
                .set(join(prefix, "HalfExtent"), halfHeight * width / height, halfHeight)
                .set(join(prefix, "NearDepth"), nearDepth)
                .set(join(prefix, "DepthScale"), depthScale())
                .set(join(prefix, "IsOrthographic"), isOrthographic());
    }
}
