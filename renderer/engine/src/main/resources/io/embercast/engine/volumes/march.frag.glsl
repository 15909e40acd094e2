#include "io/embercast/engine/view/view.glsl"
#include "io/embercast/engine/view/occlusion.glsl"
#include "io/embercast/engine/volumes/march.glsl"
#include "io/embercast/engine/volumes/heat-map.glsl"

uniform sampler2D surveyedSpans;
uniform vec2 surveyLowPixel;
// 0 when there was no survey.
uniform float surveyPixels;

layout(location = 0, index = 0) out vec4 light;
layout(location = 0, index = 1) out vec4 through;

// Turns bands into grain too fine to see: Jimenez, "Next Generation Post Processing in Call of Duty", 2014.
float interleavedGradient(vec2 pixel) {
    return fract(52.9829189 * fract(dot(pixel, vec2(0.06711056, 0.00583715))));
}

void noteSample(vec3 sent, vec3 opticalDepth) {}

// The depths between which the four rays of the survey around this pixel saw fog.
vec2 surveyedSpan() {
    vec2 between = floor((gl_FragCoord.xy - surveyLowPixel) / max(surveyPixels, 1.0)) + 1.0;
    vec4 firsts = textureGather(surveyedSpans, between / vec2(textureSize(surveyedSpans, 0)), 0);
    vec4 lasts = textureGather(surveyedSpans, between / vec2(textureSize(surveyedSpans, 0)), 1);
    vec2 span = vec2(min(min(firsts.x, firsts.y), min(firsts.z, firsts.w)), max(max(lasts.x, lasts.y), max(lasts.z, lasts.w)));
    return surveyPixels > 0.0 ? span : vec2(0.0, NEVER);
}

void main() {
    vec3 origin;
    vec3 perDepth;
    rayThrough(gl_FragCoord.xy, origin, perDepth);
    float end = solidDepthAt(ivec2(gl_FragCoord.xy)) * length(perDepth);
    aim(origin, normalize(perDepth), 0.0, end, 1.0, interleavedGradient(gl_FragCoord.xy));
    vec2 span = surveyedSpan() * length(perDepth);
    rayAt += span.x < span.y ? max(floor((span.x - rayAt) / rayStep), 0.0) * rayStep : NEVER;
    marchTo(span.y);
#if ${showsSteps}
    transmitted = vec3(stepsTaken == 0);
    gathered = colorOfSteps(stepsTaken) * (1.0 - transmitted);
#endif
    through = vec4(transmitted, dot(transmitted, vec3(1.0 / 3.0)));
    light = vec4(gathered, 1.0 - through.a);
}
