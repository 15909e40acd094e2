#include "io/embercast/engine/picture/post.glsl"
out vec4 light;

void main() {
    vec4 color = postColor(gl_FragCoord.xy, gl_FragCoord.xy);
    // Later passes filter it, and would spread a NaN or an infinity.
    light = any(isnan(color)) ? vec4(1.0, 0.0, 1.0, 1.0) : clamp(color, -65504.0, 65504.0);
}
