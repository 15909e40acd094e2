#include "io/embercast/engine/view/occlusion.glsl"

flat in vec4 lineColor;
flat in float linePixels;
noperspective in float pixelsAside;
in float depth;

out vec4 light;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float covered = clamp(0.5 * linePixels + 0.5 - abs(pixelsAside), 0.0, 1.0);
    float seen = depth <= solidDepthAt(pixel) ? fogBefore(pixel, depth).a : 0.0;
    light = vec4(lineColor.rgb, 1.0) * lineColor.a * covered * seen;
}
