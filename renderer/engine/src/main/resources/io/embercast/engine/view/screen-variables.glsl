// The start of a fragment shader's main: the screen's variables, for generated code.
vec2 screenUv = gl_FragCoord.xy / viewSize;
float screenAspect = viewSize.x / viewSize.y;
vec3 rayOrigin;
vec3 rayPerDepth;
rayThrough(gl_FragCoord.xy, rayOrigin, rayPerDepth);
vec3 screenDirection = normalize(rayPerDepth);
