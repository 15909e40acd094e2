// From dark violet at 0, by way of red and orange, to pale yellow at 1. It only ever gets brighter.
vec3 heatMap(float share) {
    vec3 color = mix(vec3(0.01, 0.005, 0.06), vec3(0.2, 0.015, 0.25), clamp(4.0 * share, 0.0, 1.0));
    color = mix(color, vec3(0.65, 0.05, 0.08), clamp(4.0 * share - 1.0, 0.0, 1.0));
    color = mix(color, vec3(0.95, 0.35, 0.02), clamp(4.0 * share - 2.0, 0.0, 1.0));
    return mix(color, vec3(1.0, 1.0, 0.5), clamp(4.0 * share - 3.0, 0.0, 1.0));
}

// Each quarter of the scale is four times the steps: 1, 4, 16, 64 and 256.
vec3 colorOfSteps(int steps) {
    return heatMap(log2(float(max(steps, 1))) / 8.0);
}
