#include "io/embercast/engine/picture/resolve.glsl"

uniform bool isOpaque;

out vec4 color;

void main() {
    vec4 light = exposedAt(gl_FragCoord.xy, gl_FragCoord.xy);
    vec3 exposed = light.rgb;
    float alpha = isOpaque ? 1.0 : clamp(light.a, 0.0, 1.0);
    color = any(isnan(exposed)) ? vec4(NOT_A_NUMBER, 1.0) : vec4(min(exposed, 3e38), alpha);
}
