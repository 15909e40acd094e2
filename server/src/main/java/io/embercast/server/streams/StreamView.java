package io.embercast.server.streams;

import io.embercast.protocol.v1.Camera;
import io.embercast.protocol.v1.Codec;
import io.embercast.protocol.v1.Vec3;
import io.embercast.protocol.v1.View;
import io.embercast.protocol.worker.v1.PutStream;
import io.embercast.server.problems.Refusal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A view that a worker can draw. Viewers with equal ones share a stream. */
public record StreamView(
        PictureSize size, Codec codec, @Nullable Camera camera) {
    private static final float MAX_FIELD_OF_VIEW_DEGREES = 180;

    /** Empty when the client asks for no frames. Throws a {@link Refusal} for a view that cannot be drawn. */
    public static Optional<StreamView> of(View view) {
        if (view.getWidth() == 0 && view.getHeight() == 0) {
            return Optional.empty();
        }
        PictureSize size = PictureSize.forView(view.getWidth(), view.getHeight());
        return Optional.of(new StreamView(size, codecOf(view), view.hasCamera() ? checked(view.getCamera()) : null));
    }

    PutStream toPutStream(int stream) {
        var put = PutStream.newBuilder()
                .setStream(stream)
                .setWidth(size.width())
                .setHeight(size.height())
                .setSettledWidth(size.width())
                .setSettledHeight(size.height())
                .setCodec(codec);
        return (camera == null ? put : put.setCamera(camera)).build();
    }

    private static Codec codecOf(View view) {
        if (view.getCodecsCount() == 0) {
            return Codec.CODEC_H264;
        }
        return view.getCodecsList().stream()
                .filter(codec -> codec == Codec.CODEC_H264 || codec == Codec.CODEC_JPEG)
                .findFirst()
                .orElseThrow(() -> invalid("The view names no codec that this server has. It has H.264 and JPEG."));
    }

    /** Throws a {@link Refusal} for a camera that nothing can be seen through. */
    public static Camera checked(Camera camera) {
        if (!isFinite(camera.getPosition()) || !isFinite(camera.getLookAt())) {
            throw invalid("The view's camera has a position or target that is not a finite number.");
        }
        if (camera.getPosition().equals(camera.getLookAt())) {
            throw invalid("The view's camera looks at its own position.");
        }
        float height = camera.getOrthographicHeight();
        float degrees = camera.getFieldOfViewDegrees();
        boolean hasLens =
                height == 0 ? degrees > 0 && degrees < MAX_FIELD_OF_VIEW_DEGREES : height > 0 && Float.isFinite(height);
        if (!hasLens) {
            throw invalid("The view's camera needs a field of view between 0 and 180 degrees,"
                    + " or an orthographic height above 0.");
        }
        return camera;
    }

    private static boolean isFinite(Vec3 point) {
        return Float.isFinite(point.getX()) && Float.isFinite(point.getY()) && Float.isFinite(point.getZ());
    }

    private static Refusal invalid(String message) {
        return new Refusal(Refusal.Kind.INVALID, "invalid-view", message);
    }
}
