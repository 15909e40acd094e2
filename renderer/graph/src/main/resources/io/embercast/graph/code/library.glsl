// What a user's code may name. Each paragraph is brought in when its name is used, and may use those above it.
// A uniform here is supplied by its formula, and an "in" becomes an input of the node.
vec4 texture(sampler2D image, vec2 uv) { return ecSample(image, uv); }
vec4 texture(sampler2D image, vec2 uv, float bias) { return ecSample(image, uv); }

vec4 texture2D(sampler2D image, vec2 uv) { return ecSample(image, uv); }

vec4 textureLod(sampler2D image, vec2 uv, float level) { return ecSampleLevel(image, uv, level); }

vec4 textureGrad(sampler2D image, vec2 uv, vec2 dx, vec2 dy) {
    return ecSampleLevel(image, uv, log2(max(length(dx * ecSize(image)), length(dy * ecSize(image)))));
}

ivec2 textureSize(sampler2D image, int level) { return max(ivec2(ecSize(image)) >> level, 1); }

vec4 texelFetch(sampler2D image, ivec2 texel, int level) {
    return ecSampleLevel(image, (vec2(texel) + 0.5) / vec2(textureSize(image, level)), float(level));
}

uniform vec4 gl_FragCoord = vec4(screen.uv * screen.size, 0, 1);

out vec4 out_FragColor;

vec3 czm_srgbToLinear(vec3 color) {
    return mix(pow((max(color, 0.0) + 0.055) / 1.055, vec3(2.4)), color / 12.92, lessThan(color, vec3(0.04045)));
}
vec4 czm_srgbToLinear(vec4 color) { return vec4(czm_srgbToLinear(color.rgb), color.a); }

// Shadertoy.
uniform vec3 iResolution = vec3(resolution, 1);

uniform float iTime = time;

uniform float iTimeDelta = deltaTime;

uniform float iFrameRate = 1 / deltaTime;

uniform int iFrame = floor(time / deltaTime + 0.001);

uniform vec4 iDate = vec4(2000, 0, 1, time);

in vec4 iMouse;

in sampler2D iChannel0;

in sampler2D iChannel1;

in sampler2D iChannel2;

in sampler2D iChannel3;

vec3 iChannelResolution[4] = vec3[4](
    vec3(ecSize(iChannel0), 1), vec3(ecSize(iChannel1), 1), vec3(ecSize(iChannel2), 1), vec3(ecSize(iChannel3), 1));

// Cesium. Eye coordinates look along -Z.
const float czm_pi = 3.14159265;

const float czm_twoPi = 6.28318531;

const float czm_piOverTwo = 1.57079633;

const float czm_piOverThree = 1.04719755;

const float czm_piOverFour = 0.78539816;

const float czm_piOverSix = 0.52359878;

const float czm_threePiOver2 = 4.71238898;

const float czm_oneOverPi = 0.31830989;

const float czm_oneOverTwoPi = 0.15915494;

const float czm_radiansPerDegree = 0.01745329;

const float czm_degreesPerRadian = 57.2957795;

const float czm_infinity = 5.9e12;

const float czm_epsilon1 = 1e-1;
const float czm_epsilon2 = 1e-2;
const float czm_epsilon3 = 1e-3;
const float czm_epsilon4 = 1e-4;
const float czm_epsilon5 = 1e-5;
const float czm_epsilon6 = 1e-6;
const float czm_epsilon7 = 1e-7;

const float czm_pixelRatio = 1.0;

uniform float czm_frameNumber = time * 60;

uniform vec4 czm_viewport = vec4(0, 0, screen.size);

uniform vec3 czm_viewerPositionWC = view.position;

uniform vec3 czm_lightDirectionWC = light.direction;

uniform mat4 czm_model = surface.toWorld;

uniform mat4 czm_inverseModel = inverse(surface.toWorld);

uniform mat4 czm_inverseView = mat4(vec4(view.right, 0), vec4(view.up, 0), vec4(-view.forward, 0), vec4(view.position, 1));

mat3 czm_inverseViewRotation = mat3(czm_inverseView);

mat3 czm_viewRotation = transpose(czm_inverseViewRotation);

mat4 czm_view = inverse(czm_inverseView);

mat4 czm_modelView = czm_view * czm_model;

mat3 czm_normal = czm_viewRotation * transpose(mat3(czm_inverseModel));

vec3 czm_lightDirectionEC = czm_viewRotation * czm_lightDirectionWC;

// Fabric's colours are sRGB numbers until the material is finished.
vec3 czm_gammaCorrect(vec3 color) { return color; }
vec4 czm_gammaCorrect(vec4 color) { return color; }

float czm_luminance(vec3 color) { return dot(color, vec3(0.2125, 0.7154, 0.0721)); }

vec3 czm_saturation(vec3 color, float amount) { return mix(vec3(czm_luminance(color)), color, amount); }

float czm_getLambertDiffuse(vec3 toLight, vec3 normal) { return max(dot(toLight, normal), 0.0); }

float czm_getSpecular(vec3 toLight, vec3 toEye, vec3 normal, float shininess) {
    return pow(max(dot(reflect(-toLight, normal), toEye), 0.0), max(shininess, 0.01));
}

vec4 czm_antialias(vec4 one, vec4 other, vec4 own, float toEdge, float fuzz) {
    return mix((one + other) / 2.0, own, sqrt(smoothstep(0.0, fuzz, min(toEdge, 0.5 + fuzz - toEdge))));
}
vec4 czm_antialias(vec4 one, vec4 other, vec4 own, float toEdge) { return czm_antialias(one, other, own, toEdge, 0.1); }

struct czm_materialInput {
    float s;
    vec2 st;
    vec3 str;
    vec3 normalEC;
    mat3 tangentToEyeMatrix;
    vec3 positionToEyeEC;
    float height;
    float slope;
    float aspect;
    float waterMask;
};

czm_material czm_getDefaultMaterial(czm_materialInput surface) {
    return czm_material(vec3(0.0), 0.0, 1.0, surface.normalEC, vec3(0.0), 1.0);
}

czm_material ecMaterialOf(mat4 m) {
    return czm_material(m[0].xyz, m[0].w, m[1].w, czm_viewRotation * m[1].xyz, m[2].xyz, m[2].w);
}

struct czm_modelMaterial {
    vec4 baseColor;
    vec3 diffuse;
    vec3 specular;
    float roughness;
    vec3 normalEC;
    float occlusion;
    vec3 emissive;
    float alpha;
};

struct czm_modelVertexOutput {
    vec3 positionMC;
    float pointSize;
};

struct Attributes {
    vec3 positionMC;
    vec3 positionWC;
    vec3 positionEC;
    vec3 normalMC;
    vec3 normalEC;
    vec3 tangentEC;
    vec3 bitangentEC;
    vec2 texCoord_0;
    vec2 texCoord_1;
    vec4 color_0;
};

struct VertexInput { Attributes attributes; };

struct FragmentInput { Attributes attributes; };

uniform vec3 ecPosition = surface.position;
uniform mat3 ecFrame = mat4(vec4(surface.tangent, 0), vec4(surface.bitangent, 0), vec4(surface.normal, 0), vec4(0));
uniform vec4 ecUvs = vec4(surface.uv, surface.uv1);

uniform vec3 ecObjectPosition = surface.objectPosition;
uniform vec3 ecObjectNormal = normalize(surface.objectNormal);
uniform vec4 ecVertexColor = surface.color;
// A glTF counts V from the top.
Attributes ecAttributes() {
    mat3 frame = czm_viewRotation * ecFrame;
    vec4 uvs = vec4(ecUvs.x, 1.0 - ecUvs.y, ecUvs.z, 1.0 - ecUvs.w);
    vec3 inEye = czm_viewRotation * (ecPosition - czm_inverseView[3].xyz);
    return Attributes(
        ecObjectPosition, ecPosition, inEye, ecObjectNormal, frame[2], frame[0], frame[1], uvs.xy, uvs.zw, ecVertexColor);
}
