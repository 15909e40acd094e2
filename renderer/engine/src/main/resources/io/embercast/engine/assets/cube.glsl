#include "io/embercast/engine/skies/atlas.glsl"

uniform sampler2D ${prefix}Atlas;
uniform CubeShape ${prefix}Shape;

vec3 ${prefix}sample(vec3 direction) {
    return cubeSharp(${prefix}Atlas, ${prefix}Shape, direction);
}

vec3 ${prefix}blurred(vec3 direction, float roughness) {
    return cubeRough(${prefix}Atlas, ${prefix}Shape, direction, roughness);
}
