// One attribute of a point grid. See PointResource.java.
uniform isamplerBuffer ${p}values;
uniform int ${p}count;

vec4 ${p}at(float index, float repeats) {
    int point = int(clamp(index, 0.0, 2e9));
    point = repeats != 0.0 ? point % max(${p}count, 1) : point;
    bool exists = index >= 0.0 && point < ${p}count;
    return exists ? intBitsToFloat(texelFetch(${p}values, point)) : vec4(0.0);
}
