package io.embercast.server.streams;

import io.embercast.protocol.v1.Camera;
import io.embercast.protocol.v1.Codec;
import io.embercast.protocol.v1.Vec3;
import io.embercast.protocol.v1.View;
import io.embercast.protocol.worker.v1.PutStream;
import io.embercast.server.problems.Refusal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A view that a worker can draw. Viewers with equal ones share a stream. */
public record StreamView(
        PictureSize size, Codec codec, @Nullable Camera camera) {
    private static final float MAX_FIELD_OF_VIEW_DEGREES = 180;
    private static final Set<Codec> ALWAYS_THERE = Set.of(Codec.CODEC_H264, Codec.CODEC_VP8, Codec.CODEC_JPEG);

    /** With fewer bits a smaller picture looks better than a coarser one. */
    private static final double MIN_BITS_PER_PIXEL = 0.09;

    private static final double MIN_JPEG_BITS_PER_PIXEL = 0.35;
    private static final double MAX_WORTHWHILE_SCALE = 0.95;

    /** Empty when the client asks for no frames. Throws a {@link Refusal} for a view that cannot be drawn. */
    public static Optional<StreamView> of(View view) {
        if (view.getWidth() == 0 && view.getHeight() == 0) {
            return Optional.empty();
        }
        PictureSize size = PictureSize.forView(view.getWidth(), view.getHeight());
        return Optional.of(new StreamView(size, codecOf(view), view.hasCamera() ? checked(view.getCamera()) : null));
    }

    /** @param budget null for no limit */
    PutStream toPutStream(int stream, Tier.@Nullable Budget budget) {
        var put = PutStream.newBuilder()
                .setStream(stream)
                .setWidth(size.width())
                .setHeight(size.height())
                .setSettledWidth(size.width())
                .setSettledHeight(size.height())
                .setCodec(codec);
        if (budget != null) {
            put.setBitsPerFrame(budget.bitsPerFrame()).setMaxFramesPerSecond(budget.framesPerSecond());
            double pixels =
                    budget.bitsPerFrame() / (codec == Codec.CODEC_JPEG ? MIN_JPEG_BITS_PER_PIXEL : MIN_BITS_PER_PIXEL);
            double scale = Math.sqrt(pixels / size.width() / size.height());
            if (scale < MAX_WORTHWHILE_SCALE) {
                put.setWidth(scaled(size.width(), scale)).setHeight(scaled(size.height(), scale));
            }
        }
        return (camera == null ? put : put.setCamera(camera)).build();
    }

    private static int scaled(int pixels, double scale) {
        return Math.max(1, (int) Math.round(pixels * scale));
    }

    private static Codec codecOf(View view) {
        if (view.getCodecsCount() == 0) {
            return Codec.CODEC_H264;
        }
        List<Codec> codecs = view.getCodecsList();
        return codecs.stream()
                .filter(codec ->
                        ALWAYS_THERE.contains(codec) || (codec == Codec.CODEC_AV1 && codecs.contains(Codec.CODEC_H264)))
                .findFirst()
                .orElseThrow(() -> invalid("The view names no codec that every server has: H.264, VP8 or JPEG."));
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
