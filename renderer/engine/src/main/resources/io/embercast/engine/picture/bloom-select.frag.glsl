// The bright part of each block of 4 by 4 pixels.
uniform sampler2D source;
uniform float gain;
uniform float threshold;

out vec4 bright;

void main() {
    ivec2 corner = 4 * ivec2(gl_FragCoord.xy);
    ivec2 last = textureSize(source, 0) - 1;
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 16; i++) {
        vec3 light = texelFetch(source, min(corner + ivec2(i & 3, i >> 2), last), 0).rgb * gain;
        // A NaN or an infinity would spread over the whole picture.
        light = any(isnan(light)) ? vec3(0.0) : clamp(light, 0.0, 65504.0);
        float peak = max(light.r, max(light.g, light.b));
        sum += light * (max(peak - threshold, 0.0) / max(peak, 1e-9));
    }
    bright = vec4(sum / 16.0, 1.0);
}
