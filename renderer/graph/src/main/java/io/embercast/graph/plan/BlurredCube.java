package io.embercast.graph.plan;

import io.embercast.graph.expr.Resource;

/** A cubemap as rough metals mirror it. Its function is {@code vec3 blurred(vec3 direction, float roughness)}. */
public record BlurredCube(CubeResource source) implements Resource {
    @Override
    public String asset() {
        return source.asset();
    }
}
