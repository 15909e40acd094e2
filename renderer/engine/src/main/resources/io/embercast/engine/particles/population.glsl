// The bookkeeping of one particle system. Census.java knows the order of these words.
layout(std430) restrict buffer Counters {
    uint listed;
    uint slotsUsed;
    uint side;
    uint stillborn;
    uint hasOverflowed;
    uint bornSoFar;
    // The entries from here on were born in this step.
    uint firstNewborn;
    uint unusedWord;
    uint particleGroups[3];
    uint wordGroups[3];
    uint birthGroups[3];
    // The births that were last admitted, and the counters as they were before.
    uint birthsAdmitted;
    uint listedBefore;
    uint slotsUsedBefore;
};

layout(std430) restrict buffer Lists {
    uint lists[];
};

uniform uint slotCount;

// A kernel with a thread for each particle, and one with a thread for each word of 32 marks.
#define PARTICLE_THREADS 256
#define WORD_THREADS 64

uint livingEntry(uint index) {
    return side * slotCount + index;
}

uint freeEntry(uint index) {
    return 2u * slotCount + index;
}

uint groupsFor(uint threads, uint groupSize) {
    return (threads + groupSize - 1u) / groupSize;
}

void setListed(uint count) {
    listed = count;
    particleGroups = uint[3](groupsFor(count, PARTICLE_THREADS), 1u, 1u);
    wordGroups = uint[3](groupsFor(count, 32u * WORD_THREADS), 1u, 1u);
}
