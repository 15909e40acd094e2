package io.embercast.server.testing;

import io.embercast.protocol.v1.Codec;
import io.embercast.protocol.v1.Edit;
import io.embercast.protocol.v1.EditBatch;
import io.embercast.protocol.v1.SetParameter;
import io.embercast.protocol.v1.View;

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
