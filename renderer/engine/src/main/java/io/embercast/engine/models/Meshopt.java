package io.embercast.engine.models;

import static org.lwjgl.util.meshoptimizer.MeshOptimizer.meshopt_decodeFilterColor;
import static org.lwjgl.util.meshoptimizer.MeshOptimizer.meshopt_decodeFilterExp;
import static org.lwjgl.util.meshoptimizer.MeshOptimizer.meshopt_decodeFilterOct;
import static org.lwjgl.util.meshoptimizer.MeshOptimizer.meshopt_decodeFilterQuat;
import static org.lwjgl.util.meshoptimizer.MeshOptimizer.meshopt_decodeIndexBuffer;
import static org.lwjgl.util.meshoptimizer.MeshOptimizer.meshopt_decodeIndexSequence;
import static org.lwjgl.util.meshoptimizer.MeshOptimizer.meshopt_decodeVertexBuffer;

import java.nio.ByteBuffer;
import org.lwjgl.BufferUtils;
import tools.jackson.databind.JsonNode;

/** Decodes a glTF buffer view that meshoptimizer has compressed. The library trusts the sizes that it is given. */
final class Meshopt {
    private static final int MAX_BYTES = 1 << 29;
    private static final int MAX_EXPANSION = 2048;

    private Meshopt() {}

    static ByteBuffer decode(ByteBuffer packed, JsonNode settings, String name) {
        int count = settings.path("count").asInt(0);
        int stride = settings.path("byteStride").asInt(0);
        String mode = settings.path("mode").asString("");
        String filter = settings.path("filter").asString("NONE");
        boolean fits = switch (mode + " " + filter) {
            case "ATTRIBUTES NONE", "ATTRIBUTES EXPONENTIAL" -> stride > 0 && stride <= 256 && stride % 4 == 0;
            case "ATTRIBUTES OCTAHEDRAL", "ATTRIBUTES COLOR" -> stride == 4 || stride == 8;
            case "ATTRIBUTES QUATERNION" -> stride == 8;
            case "TRIANGLES NONE" -> (stride == 2 || stride == 4) && count % 3 == 0;
            case "INDICES NONE" -> stride == 2 || stride == 4;
            default -> false;
        };
        if (!fits || count < 1 || (long) count * stride > Math.min(MAX_BYTES, (long) MAX_EXPANSION * packed.limit())) {
            throw new ModelException(name + " has meshopt settings that do not fit together");
        }
        ByteBuffer source =
                BufferUtils.createByteBuffer(packed.limit()).put(packed).flip();
        ByteBuffer target = BufferUtils.createByteBuffer(count * stride);
        int failure = switch (mode) {
            case "TRIANGLES" -> meshopt_decodeIndexBuffer(target, count, stride, source);
            case "INDICES" -> meshopt_decodeIndexSequence(target, count, stride, source);
            default -> meshopt_decodeVertexBuffer(target, count, stride, source);
        };
        if (failure != 0) {
            throw new ModelException(name + " has damaged meshopt data");
        }
        switch (filter) {
            case "EXPONENTIAL" -> meshopt_decodeFilterExp(target, count, stride);
            case "OCTAHEDRAL" -> meshopt_decodeFilterOct(target, count, stride);
            case "QUATERNION" -> meshopt_decodeFilterQuat(target, count, stride);
            case "COLOR" -> meshopt_decodeFilterColor(target, count, stride);
            default -> {}
        }
        return target;
    }
}
