// What particles of one system hand on to those that are born from them, in world space.
struct Event {
    vec3 position;
    float size;
    vec3 velocity;
    float age;
    vec4 color;
    vec4 custom;
};

layout(std430) restrict buffer Events {
    uint eventCount;
    Event events[];
};
