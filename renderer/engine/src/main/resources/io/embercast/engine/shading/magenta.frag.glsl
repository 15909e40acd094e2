// A fragment shader whose object has code that does not compile.
#define main flawedMain
${shader}
#undef main

void main() {
    flawedMain();
    light = vec4(1.0, 0.0, 1.0, 1.0);
}
