// The sky's half of the split sum (Karis, "Real Shading in Unreal Engine 4", 2013). Each sample reads the level whose
// texels fill the gap to the next (Krivanek and Colbert, "Real-time Shading with Filtered Importance Sampling", 2008).
#include "io/embercast/engine/skies/paint.glsl"

uniform float level;
uniform int samples;

void main() {
    vec3 block = roughBlock(ownShape, level);
    vec3 normal = ownDirection(block, vec2(0.5));
    vec3 tangent = normalize(cross(abs(normal.y) < 0.9999 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0), normal));
    vec3 bitangent = cross(normal, tangent);
    float alphaSquared = pow(level / ROUGH_LEVELS, 4.0);
    // This share of GGX's half vectors send light above the horizon.
    float useful = 1.0 / (1.0 + alphaSquared);
    vec2 around = vec2(1.0, 0.0);
    vec4 sum = vec4(0.0);
    for (int i = 0; i < samples; i++) {
        // More than their share of samples go to the lobe's long tail, where a sun would else leave a ring of dots.
        float rest = 1.0 - (float(i) + 0.5) / float(samples);
        float share = useful * (1.0 - rest * rest);
        float width = 2.0 * useful * rest / float(samples);
        float cosSquared = (1.0 - share) / (1.0 + (alphaSquared - 1.0) * share);
        float rise = 2.0 * cosSquared - 1.0;
        // A turn by the golden angle.
        around = mat2(-0.73736888, 0.67549029, -0.67549029, -0.73736888) * around;
        vec3 toLight = rise * normal + sqrt(max(1.0 - rise * rise, 0.0)) * (around.x * tangent + around.y * bitangent);
        float spread = cosSquared * (alphaSquared - 1.0) + 1.0;
        float solidAngle = width * 12.5663706 * spread * spread / alphaSquared;
        float gap = max(1.4 * sqrt(solidAngle), 1.0 / block.z);
        sum += rise * width * vec4(cubeAtLevel(ownAtlas, ownShape, toLight, cubeLevel(ownShape, gap)), 1.0);
    }
    paint(block, sum.rgb / sum.a);
}
