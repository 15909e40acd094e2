package io.embercast.graph.devices;

import org.jspecify.annotations.Nullable;

/**
 * A device's screen, in its own pixels. Phones and tablets are upright, and desktops as they stand.
 *
 * @param density pixels for each CSS pixel
 * @param refreshRate in hertz
 * @param landscapeSafeArea after a quarter turn that takes the top edge to the left
 */
public record Device(
        String id,
        String name,
        Kind kind,
        int width,
        int height,
        double density,
        int refreshRate,
        int cornerRadius,
        @Nullable Cutout cutout,
        Insets safeArea,
        Insets landscapeSafeArea,
        Budget budget) {
    public enum Kind {
        PHONE,
        TABLET,
        DESKTOP
    }

    /** A rounded box where the screen shows nothing, measured from the top left. A notch has a top of 0. */
    public record Cutout(int left, int top, int width, int height, int radius) {}

    /**
     * What an effect should stay under on such a device. Guidance, not a measurement.
     *
     * @param overdraw how often a pixel is drawn, on average over the screen
     */
    public record Budget(int particles, double overdraw, int drawCalls, double textureMegabytes) {}
}
