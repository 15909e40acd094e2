// A user's code. Each name of the user's starts with one mark and each that the user cannot reach with two.
#line ${foreign}
#ifdef IS_FRAGMENT_SHADER
#define $dFdx dFdx
#define $dFdy dFdy
#define $fwidth fwidth
#else
#define $dFdx(x) ((x) * 0.0)
#define $dFdy(x) ((x) * 0.0)
#define $fwidth(x) ((x) * 0.0)
#endif
#define $discard $$isDiscarded = true

struct $czm_material {
    vec3 $diffuse;
    float $specular;
    float $shininess;
    vec3 $normal;
    vec3 $emission;
    float $alpha;
};

int $$roundsLeft;
bool $$isDiscarded;

bool $$round() {
    return $$roundsLeft-- > 0;
}

vec4 $$encode(vec4 light) {
    vec3 curved = 1.055 * pow(max(light.rgb, 0.0), vec3(1.0 / 2.4)) - 0.055;
    return vec4(mix(curved, 12.92 * light.rgb, lessThan(light.rgb, vec3(0.0031308))), light.a);
}

vec4 $ecSample(int sampler, vec2 uv) {
    return @sample(uv) vec4(1.0);
}

vec4 $ecSampleLevel(int sampler, vec2 uv, float level) {
    return @sampleLevel(uv, level) vec4(1.0);
}

vec2 $ecSize(int sampler) {
    return @size() vec2(1.0);
}

${declarations}
${library}
#line 1
${own}
#line ${foreign}
${adapter}

mat4 $$run(${parameters}) {
    $$roundsLeft = 50000;
    $$isDiscarded = false;
    ${start}
#line 1
${resets}
#line ${foreign}
    ${call}
    return $$isDiscarded ? mat4(0.0) : ${results};
}
