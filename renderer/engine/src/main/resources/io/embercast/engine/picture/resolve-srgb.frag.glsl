#include "io/embercast/engine/picture/resolve.glsl"

out vec4 color;

void main() {
    color = vec4(srgbOf(exposedAt(ivec2(gl_FragCoord.xy), glowAt(gl_FragCoord.xy))), 1.0);
}
