layout(std430) readonly buffer SlotList {
    uint slotList[];
};

uniform uint listStart;
uniform uint listCount;
uniform uint listStride;

uint slotAt(uint index) {
    return slotList[listStart + index * listStride];
}
