// What generated code reads.
#include "io/embercast/graph/glsl/primitives.glsl"

uniform uvec4 ecUniforms[${uniformCount}];

${resources}
