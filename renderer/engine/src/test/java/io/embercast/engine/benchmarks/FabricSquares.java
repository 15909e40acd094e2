package io.embercast.engine.benchmarks;

import io.embercast.engine.FabricSquare;
import io.embercast.engine.Rig;
import io.embercast.engine.images.ImageWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Draws Fabric materials over black, blended in sRGB as Cesium does it. Arguments: pairs of JSON and the PNG to write. */
public final class FabricSquares {
    private static final String BLENDED =
            "convertColor(convertColor(fabric.color.rgb) * fabric.alpha, 'srgb', 'linear')";

    private FabricSquares() {}

    public static void main(String[] arguments) throws IOException {
        for (int i = 0; i < arguments.length; i += 2) {
            try (Rig rig = FabricSquare.showing(arguments[i], BLENDED)) {
                Files.write(Path.of(arguments[i + 1]), ImageWriter.png(rig.srgb(0, 256, 256)));
            }
        }
        Timing.print(Map.of("renderer", Rig.gl().rendererName()));
    }
}
