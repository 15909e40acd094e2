layout(std430) readonly buffer SlotList {
    uint slotList[];
};

uniform uint listStart;
uniform uint listCount;

uint slotAt(uint index) {
    return slotList[listStart + index];
}
