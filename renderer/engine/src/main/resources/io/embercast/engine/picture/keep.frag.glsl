uniform sampler2D source;
uniform float gain;
uniform vec2 targetSize;
out vec4 kept;

void main() {
    vec4 color = textureLod(source, gl_FragCoord.xy / targetSize, 0.0) * vec4(vec3(gain), 1.0);
    kept = any(isnan(color)) ? vec4(0.0) : clamp(color, -65504.0, 65504.0);
}
