// The primitives that GLSL lacks, or leaves undefined where the CPU gives an answer. See Op.java.

float ecPow(float base, float exponent) {
    float size = base == 0.0 ? (exponent > 0.0 ? 0.0 : uintBitsToFloat(0x7f800000u)) : pow(abs(base), exponent);
    float parity = mod(exponent, 2.0);
    float ofNegative = parity == 0.0 ? size : parity == 1.0 ? -size : uintBitsToFloat(0x7fc00000u);
    return exponent == 0.0 ? 1.0 : base < 0.0 ? ofNegative : size;
}

#ifdef IS_ON_GPU
// A GPU multiplies by a reciprocal, so 41 / 41 may fall just short of 1, and 41 % 41 would then be 41.
float ecMadeWhole(float quotient, float a, float b) {
    float whole = roundEven(quotient);
    return whole * b == a ? whole : quotient;
}

float ecDivide(float a, float b) { return ecMadeWhole(a / b, a, b); }
vec2 ecDivide(vec2 a, vec2 b) { return vec2(ecDivide(a.x, b.x), ecDivide(a.y, b.y)); }
vec3 ecDivide(vec3 a, vec3 b) { return vec3(ecDivide(a.xy, b.xy), ecDivide(a.z, b.z)); }
vec4 ecDivide(vec4 a, vec4 b) { return vec4(ecDivide(a.xy, b.xy), ecDivide(a.zw, b.zw)); }
mat4 ecDivide(mat4 a, mat4 b) { return a / b; }
#else
#define ecDivide(a, b) ((a) / (b))
#endif

float ecAtan(float y, float x) {
    return x == 0.0 ? sign(y) * 1.57079633 : atan(y, x);
}

uint ecHash(uint x) {
    x = (x ^ (x >> 16)) * 0x7feb352du;
    x = (x ^ (x >> 15)) * 0x846ca68bu;
    return x ^ (x >> 16);
}
