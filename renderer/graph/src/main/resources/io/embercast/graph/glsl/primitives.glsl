// The primitives that GLSL lacks, or leaves undefined where the CPU gives an answer. See Op.java.

float ecPow(float base, float exponent) {
    float size = base == 0.0 ? (exponent > 0.0 ? 0.0 : uintBitsToFloat(0x7f800000u)) : pow(abs(base), exponent);
    float parity = mod(exponent, 2.0);
    float ofNegative = parity == 0.0 ? size : parity == 1.0 ? -size : uintBitsToFloat(0x7fc00000u);
    return exponent == 0.0 ? 1.0 : base < 0.0 ? ofNegative : size;
}

float ecAtan(float y, float x) {
    return x == 0.0 ? sign(y) * 1.57079633 : atan(y, x);
}

uint ecHash(uint x) {
    x = (x ^ (x >> 16)) * 0x7feb352du;
    x = (x ^ (x >> 15)) * 0x846ca68bu;
    return x ^ (x >> 16);
}
