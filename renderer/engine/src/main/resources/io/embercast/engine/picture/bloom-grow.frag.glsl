// Four bilinear taps that make a tent filter. The weight goes into alpha, for blending.
uniform sampler2D source;
uniform vec2 targetSize;
uniform float weight;

out vec4 blurred;

void main() {
    vec2 uv = gl_FragCoord.xy / targetSize;
    vec2 reach = 0.5 / vec2(textureSize(source, 0));
    vec4 sum = texture(source, uv + reach) + texture(source, uv - reach)
            + texture(source, uv + vec2(reach.x, -reach.y)) + texture(source, uv + vec2(-reach.x, reach.y));
    blurred = vec4(sum.rgb / 4.0, 1.0) * weight;
}
