// Two triangles over a ScreenBox.
uniform vec2 viewSize;
uniform vec2 boxLow;
uniform vec2 boxHigh;

void main() {
    vec2 corner = vec2((0x32 >> gl_VertexID) & 1, (0x2c >> gl_VertexID) & 1);
    gl_Position = vec4(2.0 * mix(boxLow, boxHigh, corner) / viewSize - 1.0, 0.0, 1.0);
}
