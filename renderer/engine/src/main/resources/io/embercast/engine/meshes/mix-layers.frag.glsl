uniform sampler2DMS colorSums;
uniform sampler2DMS weightSums;

out vec4 light;

void main() {
    light = vec4(0.0);
    for (int i = 0; i < 4; i++) {
        vec4 sums = texelFetch(colorSums, ivec2(gl_FragCoord.xy), i);
        float weights = texelFetch(weightSums, ivec2(gl_FragCoord.xy), i).r;
        light += vec4(sums.rgb / max(weights, 1e-30), 1.0) * (1.0 - sums.a) / 4.0;
    }
}
