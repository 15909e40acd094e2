// Four bilinear taps that make the binomial filter 1 3 3 1.
uniform sampler2D source;
uniform vec2 targetSize;

out vec4 blurred;

void main() {
    vec2 uv = gl_FragCoord.xy / targetSize;
    vec2 reach = 0.375 / targetSize;
    blurred = (texture(source, uv + reach) + texture(source, uv - reach)
            + texture(source, uv + vec2(reach.x, -reach.y)) + texture(source, uv + vec2(-reach.x, reach.y))) / 4.0;
}
