// Runs a newborn through the initialize blocks, and through the update blocks for what is left of its step.
#include "io/embercast/engine/particles/population.glsl"
#include "io/embercast/engine/particles/events.glsl"
${banks}
${inputs}

layout(local_size_x = PARTICLE_THREADS) in;

uniform uint birthsWanted;
uniform bool isPerEvent;
uniform float firstAgeSteps;
uniform float spacingSteps;
uniform float stepSeconds;

void main() {
    uint birth = gl_GlobalInvocationID.x;
    if (birth >= birthsAdmitted) {
        return;
    }
    // Freed slots first, so that the memory in use follows the most that were ever alive.
    uint freed = slotsUsedBefore - listedBefore;
    uint slot = birth < freed ? lists[freeEntry(freed - 1u - birth)] : listedBefore + birth;
    lists[livingEntry(listedBefore + birth)] = slot;

    uint birthNumber = bornSoFar - birthsAdmitted + birth;
    float birthIndex = float(birthNumber);
    float birthCopy = float(birth % birthsWanted);
    float birthAgeSteps = clamp(firstAgeSteps - birthCopy * spacingSteps, 0.0, 0.99999);

    float hasSource = float(isPerEvent);
    Event source = Event(vec3(0.0), 0.1, vec3(0.0), 0.0, vec4(1.0), vec4(0.0));
    if (isPerEvent) {
        source = events[birth / birthsWanted];
    }
    vec3 sourcePosition = source.position - source.velocity * (birthAgeSteps * stepSeconds);
    vec3 sourceVelocity = source.velocity;
    vec4 sourceColor = source.color;
    float sourceSize = source.size;
    float sourceAge = source.age;
    vec4 sourceCustom = source.custom;
${birth}
    if (isDead != 0.0) {
        atomicAdd(stillborn, 1u);
    }
}
