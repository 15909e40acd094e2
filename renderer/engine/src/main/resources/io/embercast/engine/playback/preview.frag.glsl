${inputs}

uniform vec2 size;

out vec4 color;

void main() {
    // The picture is read top row first.
    vec2 screenUv = vec2(gl_FragCoord.x, size.y - gl_FragCoord.y) / size;
    float screenAspect = size.x / size.y;
    vec2 viewSize = size;
${value}
    ivec2 square = ivec2(gl_FragCoord.xy) / 8;
    vec3 checks = vec3((square.x + square.y) % 2 == 0 ? 0.02 : 0.05);
    vec3 light = mix(checks, clamp(value.rgb, 0.0, 1.0), clamp(value.a, 0.0, 1.0));
    vec3 srgb = mix(12.92 * light, 1.055 * pow(light, vec3(1.0 / 2.4)) - 0.055, greaterThan(light, vec3(0.0031308)));
    color = any(isnan(value)) ? vec4(1.0, 0.0, 1.0, 1.0) : vec4(srgb, 1.0);
}
