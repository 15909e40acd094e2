package io.embercast.engine.view;

import java.util.List;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/** A point of view in world space. An orthographic height of 0 means perspective. */
public record Camera(
        Vector3fc position, Vector3fc lookAt, Vector3fc up, float fieldOfViewDegrees, float orthographicHeight) {
    public static final float DEFAULT_FIELD_OF_VIEW = 45;

    /** A camera with Y up. */
    public static Camera looking(
            Vector3fc position, Vector3fc lookAt, float fieldOfViewDegrees, float orthographicHeight) {
        return new Camera(position, lookAt, new Vector3f(0, 1, 0), fieldOfViewDegrees, orthographicHeight);
    }

    /** As an input log has it. */
    public List<Float> numbers() {
        return List.of(
                position.x(),
                position.y(),
                position.z(),
                fieldOfViewDegrees,
                lookAt.x(),
                lookAt.y(),
                lookAt.z(),
                orthographicHeight);
    }
}
