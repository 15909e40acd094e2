#include "io/embercast/engine/view/view.glsl"
${inputs}

out vec4 light;

void main() {
#include "io/embercast/engine/view/screen-variables.glsl"
${color}
}
