#include "io/embercast/engine/skies/paint.glsl"

uniform sampler2D picture;

void main() {
    ivec2 pixel = min(ivec2(gl_GlobalInvocationID.xy), textureSize(picture, 0) - 1);
    paint(sharpBlock(ownShape, 0.0), texelFetch(picture, pixel, 0).rgb);
}
