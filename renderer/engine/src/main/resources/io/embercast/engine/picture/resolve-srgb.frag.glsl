#include "io/embercast/engine/picture/resolve.glsl"

out vec4 color;

void main() {
    color = vec4(srgbOf(exposedAt(gl_FragCoord.xy, gl_FragCoord.xy).rgb), 1.0);
}
