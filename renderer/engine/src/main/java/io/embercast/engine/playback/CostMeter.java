package io.embercast.engine.playback;

import io.embercast.engine.assets.GpuResource;
import io.embercast.engine.gl.Coverage;
import io.embercast.engine.gl.TextureSizes;
import io.embercast.engine.images.Image8;
import io.embercast.engine.particles.ParticleWorld;
import io.embercast.engine.view.Camera;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.DrawTally;
import io.embercast.engine.view.View;
import java.util.List;

/** Measures one frame on a screen of one size. */
public final class CostMeter implements AutoCloseable {
    /** A screen with a longer side is scaled down. */
    private static final int MAX_SIDE = 4096;

    private static final int HEAT_MAP_SIDE = 512;
    private static final double MEGABYTE = 1 << 20;

    private final Coverage coarse;
    private final Coverage fine;

    public CostMeter(int width, int height) {
        coarse = atMost(HEAT_MAP_SIDE, width, height);
        fine = atMost(MAX_SIDE, width, height);
    }

    private static Coverage atMost(int side, int width, int height) {
        double scale = Math.min(1, (double) side / Math.max(width, height));
        return new Coverage(
                (int) Math.max(1, Math.round(width * scale)), (int) Math.max(1, Math.round(height * scale)));
    }

    float aspect() {
        return (float) fine.width() / fine.height();
    }

    private static DrawTally.Sheet sheet(Camera camera, Coverage coverage) {
        return new DrawTally.Sheet(new View(camera, coverage.width(), coverage.height()), coverage);
    }

    /** Of the moment that the revision's tape is set to. */
    Cost measure(Revision revision, Camera camera, ParticleWorld world) {
        DrawTally.Sheet frame = sheet(camera, coarse);
        try (Canvas canvas = new Canvas(coarse.width(), coarse.height());
                DrawTally tally = DrawTally.open(frame, sheet(camera, fine))) {
            canvas.leaveOutBackground();
            revision.drawScenery(frame.view(), canvas, world);
            int particles = revision.plan().systems().stream()
                    .mapToInt(it -> world.population(it.node()).census().alive())
                    .sum();
            long textureBytes = revision.kit().resources().stream()
                    .flatMap(GpuResource::textures)
                    .distinct()
                    .mapToLong(TextureSizes::bytesOf)
                    .sum();
            return new Cost(particles, coarse.mean() + fine.mean(), tally.draws(), textureBytes / MEGABYTE);
        }
    }

    /** Of the frame that was measured. */
    public Image8 heatMap() {
        return HeatMap.of(coarse.width(), coarse.height(), List.of(coarse, fine));
    }

    @Override
    public void close() {
        coarse.close();
        fine.close();
    }
}
