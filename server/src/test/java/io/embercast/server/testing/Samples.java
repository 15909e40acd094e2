package io.embercast.server.testing;

import io.embercast.protocol.v1.Codec;
import io.embercast.protocol.v1.Edit;
import io.embercast.protocol.v1.EditBatch;
import io.embercast.protocol.v1.SetParameter;
import io.embercast.protocol.v1.View;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** Documents and messages that several tests use. */
public final class Samples {
    private Samples() {}

    /** One colour all over, which the parameter `sky` sets, and which keeps changing unseen so that frames flow. */
    public static String sky(String colour) {
        return """
                {
                  "format": 1,
                  "name": "Sky",
                  "parameters": { "sky": { "type": "color", "value": "%s" } },
                  "nodes": {
                    "main": {
                      "type": "scene",
                      "inputs": { "background": "=sky.rgb + 0.0001 * sin(time)", "toneMapper": "none" }
                    }
                  }
                }
                """.formatted(colour);
    }

    /** A sky whose pixels change in every frame, so that its stream never settles on a lossless picture. */
    public static String flickeringSky() {
        return sky("#000000").replace("0.0001 * sin(time)", "fract(time * 7.3)");
    }

    /** The sparks of the benchmarks: 2000 a second, which live for 0.8 s at least. */
    public static Path sparks() {
        return Path.of(System.getProperty("embercast.root"), "benchmarks/effects/sparks.json");
    }

    /** A square over the middle half of a square picture, on blue. `look` is its output's inputs. */
    public static String square(String look) {
        return """
                {
                  "format": 1,
                  "name": "Square",
                  "nodes": {
                    "main": {
                      "type": "scene",
                      "inputs": { "camera": "=view", "background": "#0000ff", "toneMapper": "none" }
                    },
                    "view": {
                      "type": "camera",
                      "inputs": {
                        "position": [0, 0, 5], "lookAt": [0, 0, 0], "projection": "orthographic", "height": 0.2
                      }
                    },
                    "one": { "type": "particleSystem", "inputs": { "emit": ["=once"], "output": ["=quad"] } },
                    "once": { "type": "emitBurst", "inputs": { "count": 1, "at": 0 } },
                    "quad": { "type": "outputQuad", "inputs": { %s } }
                  }
                }
                """.formatted(look);
    }

    /** The square, with the asset `picture` on it. */
    public static String textured(String source) {
        return square("\"texture\": \"=picture\"")
                .replace("\"nodes\":", "\"assets\": { \"picture\": \"" + source + "\" }, \"nodes\":");
    }

    /** An image of one colour, 8 by 4. */
    public static byte[] png(int rgb) throws IOException {
        var image = new BufferedImage(8, 4, BufferedImage.TYPE_INT_RGB);
        image.setRGB(0, 0, 8, 4, IntStream.generate(() -> rgb).limit(32).toArray(), 0, 8);
        var png = new ByteArrayOutputStream();
        ImageIO.write(image, "png", png);
        return png.toByteArray();
    }

    public static EditBatch setSky(String batchId, String colour) {
        var set = SetParameter.newBuilder().setName("sky").setValueJson("\"" + colour + "\"");
        return EditBatch.newBuilder()
                .setId(batchId)
                .addEdits(Edit.newBuilder().setSetParameter(set))
                .build();
    }

    public static View view(int width, int height) {
        return View.newBuilder()
                .setWidth(width)
                .setHeight(height)
                .addCodecs(Codec.CODEC_H264)
                .build();
    }
}
