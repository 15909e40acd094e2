#include "io/embercast/engine/picture/resolve.glsl"

out vec4 color;

void main() {
    vec3 exposed = exposedAt(ivec2(gl_FragCoord.xy), glowAt(gl_FragCoord.xy));
    color = vec4(any(isnan(exposed)) ? NOT_A_NUMBER : min(exposed, 3e38), 1.0);
}
