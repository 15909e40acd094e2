// For each pixel, red, green and blue in fixed point, and a word that says whether a sum has overflowed.
const float SPLAT_UNIT = 65536.0;
