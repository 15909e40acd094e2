// For each pixel, red, green and blue in fixed point, and a word that says whether a sum has overflowed.
const float SPLAT_UNIT = 65536.0;

uniform int sheetWidth;
// The pixel at which the second sheet of sums starts, or 0 when there is only one.
uniform int secondSheet;
