// One pass of the radix sort, by the 8 bits of the key at `shift`.
const uint RUN = 256u;
const uint DIGITS = 256u;

// `length` keys, then as many slots.
layout(std430) restrict readonly buffer Unsorted {
    uint unsorted[];
};

// For each digit, where its entries start. Then the same for each run, counted from there.
layout(std430) restrict buffer Counts {
    uint counts[];
};

uniform uint length;
uniform uint shift;

uint digitOf(uint key) {
    return (key >> shift) % DIGITS;
}

uint countOf(uint run, uint digit) {
    return (run + 1u) * DIGITS + digit;
}
