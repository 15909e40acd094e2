// One direction of a Gaussian. Each bilinear tap stands for two texels.
uniform sampler2D source;
uniform vec2 targetSize;
uniform vec2 direction;
// The offset in texels, and the weight.
uniform vec4 taps[5];
out vec4 blurred;

void main() {
    vec2 uv = gl_FragCoord.xy / targetSize;
    blurred = textureLod(source, uv, 0.0) * taps[0].y;
    for (int i = 1; i < 5; i++) {
        vec2 away = direction * taps[i].x / targetSize;
        blurred += (textureLod(source, uv - away, 0.0) + textureLod(source, uv + away, 0.0)) * taps[i].y;
    }
}
