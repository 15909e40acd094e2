// Finding bricks through a BrickTable. Points are in voxels, from the table's first one.
#ifndef BRICKS
#define BRICKS

struct Bricks {
    // The root's entries along each axis, and in w the log2 of the voxels that one spans.
    ivec4 root;
    vec3 extent;
    // Texels from one brick to the next: 9, or 8 where they lie as they do in space.
    float stride;
};

// An entry with this bit holds a brick's place in the atlas, and one above 0 without it the start of a page. The others
// are empty: negated, their low bit says "inside a level set" and the rest is the distance to the nearest that is not.
const int BRICK = 1 << 30;

// A cube that has one brick, or is empty throughout.
struct Cell {
    int entry;
    vec3 low;
    float side;
};

// A point outside the table gets the nearest cell.
Cell cellAt(isamplerBuffer table, Bricks bricks, vec3 point) {
    ivec3 voxel = ivec3(max(min(point, bricks.extent - 0.5), 0.0));
    int shift = bricks.root.w;
    ivec3 at = voxel >> shift;
    int entry = texelFetch(table, (at.z * bricks.root.y + at.y) * bricks.root.x + at.x).r;
    if (shift > 3) {
        while (entry > 0 && entry < BRICK) {
            shift -= 4;
            ivec3 inPage = (voxel >> shift) & 15;
            entry = texelFetch(table, entry + (inPage.z << 8 | inPage.y << 4 | inPage.x)).r;
        }
    }
    float side = float(1 << shift);
    float reach = float(max((-entry >> 1) - 1, 0));
    return Cell(entry, vec3(voxel & -(1 << shift)) - reach * side, (2.0 * reach + 1.0) * side);
}

vec3 placeOf(int entry) {
    return vec3(entry & 255, (entry >> 8) & 255, (entry >> 16) & 255);
}

bool isWithin(Bricks bricks, vec3 point) {
    return all(greaterThanEqual(point, vec3(0.0))) && all(lessThan(point, bricks.extent));
}

// Where a point of a cell that has a brick lies in the atlas, in texels.
vec3 texelOf(Bricks bricks, Cell cell, vec3 point) {
    return placeOf(cell.entry) * bricks.stride + 0.5 + clamp(point - cell.low, 0.0, 8.0);
}

// The reciprocal of a ray's direction, which stays finite for a ray along an axis.
vec3 reciprocalOf(vec3 direction) {
    return 1.0 / mix(direction, vec3(1e-20), lessThan(abs(direction), vec3(1e-20)));
}

// Where a ray enters and leaves the box from the origin to a corner.
vec2 spanThrough(vec3 corner, vec3 start, vec3 reciprocal) {
    vec3 near = min(-start * reciprocal, (corner - start) * reciprocal);
    vec3 far = max(-start * reciprocal, (corner - start) * reciprocal);
    return vec2(max(near.x, max(near.y, near.z)), min(far.x, min(far.y, far.z)));
}

float exitFrom(Cell cell, vec3 start, vec3 reciprocal) {
    vec3 exits = (cell.low + step(0.0, reciprocal) * cell.side - start) * reciprocal;
    return min(exits.x, min(exits.y, exits.z));
}

#endif
