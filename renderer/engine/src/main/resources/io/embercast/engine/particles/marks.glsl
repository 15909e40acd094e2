// Each channel holds: the total, three dispatch arguments, a count for each group of 1,024 entries, the sum of the
// counts before each group, and the bits.
layout(std430) restrict buffer Marks {
    uint marks[];
};

uniform uint markGroups;

uint headerOf(uint channel) {
    return channel * (4u + 34u * markGroups);
}

uint countsOf(uint channel) {
    return headerOf(channel) + 4u;
}

uint sumsOf(uint channel) {
    return countsOf(channel) + markGroups;
}

uint bitsOf(uint channel) {
    return sumsOf(channel) + markGroups;
}

void mark(uint channel, uint index) {
    atomicOr(marks[bitsOf(channel) + index / 32u], 1u << (index % 32u));
    atomicAdd(marks[countsOf(channel) + index / 1024u], 1u);
}

// How many marks lie before a word of bits.
uint marksBefore(uint channel, uint word) {
    uint sum = marks[sumsOf(channel) + word / 32u];
    for (uint earlier = word & ~31u; earlier < word; earlier++) {
        sum += uint(bitCount(marks[bitsOf(channel) + earlier]));
    }
    return sum;
}
