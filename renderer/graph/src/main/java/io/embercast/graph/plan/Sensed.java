package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Type;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What a device tells an effect, as signals. Most have a built-in name. */
public enum Sensed {
    TAP("touch.tap", Type.EVENT),
    DOUBLE_TAP("touch.doubleTap", Type.EVENT),
    LONG_PRESS("touch.longPress", Type.EVENT),
    PRESS("touch.press", Type.EVENT),
    RELEASE("touch.release", Type.EVENT),
    DOWN("touch.down", Type.BOOL),
    COUNT("touch.count", Type.FLOAT),
    POSITION("touch.position", Type.VEC2),
    PAN("touch.pan", Type.VEC2),
    PINCH("touch.pinch", Type.FLOAT),
    TWIST("touch.rotation", Type.FLOAT),
    SIZE("device.size", Type.VEC2),
    ASPECT("device.aspect", Type.FLOAT),
    DENSITY("device.density", Type.FLOAT),
    SAFE_AREA("device.safeArea", Type.VEC4),
    LANDSCAPE("device.landscape", Type.BOOL),
    ORIENTATION("device.orientation", Type.VEC4),
    GRAVITY("device.gravity", Type.VEC3),
    ACCELERATION("device.acceleration", Type.VEC3),
    /** Where each finger is, or last was. */
    FINGERS("fingers", Type.MAT4),
    /** True when the device looks through a camera of its own, which the next two describe. */
    HAS_CAMERA("hasCamera", Type.BOOL),
    /** The camera's position, and its field of view. Without one of the device's own, the default framing. */
    CAMERA_EYE("cameraEye", Type.VEC4),
    /** What it looks at, and its orthographic height. */
    CAMERA_TARGET("cameraTarget", Type.VEC4);

    public static final int MAX_FINGERS = 8;

    /** Those that have a value within a step too, so that what follows them leaves an even trail and has a velocity. */
    public static final Set<Sensed> MOVING = Set.of(POSITION, PAN, PINCH, TWIST, ORIENTATION, GRAVITY);

    private final String word;
    private final Type type;

    Sensed(String word, Type type) {
        this.word = word;
        this.type = type;
    }

    public String word() {
        return word;
    }

    public Channel channel() {
        return new Channel(word, type);
    }

    public static Map<String, Expr> builtIns() {
        return Arrays.stream(values())
                .filter(it -> it.word.contains("."))
                .collect(Collectors.toMap(Sensed::word, it -> it.channel().now()));
    }
}
