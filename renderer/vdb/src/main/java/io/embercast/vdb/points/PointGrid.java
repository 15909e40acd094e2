package io.embercast.vdb.points;

import io.embercast.vdb.AnyGrid;
import io.embercast.vdb.Coord;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.MetadataValue;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Vec3;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Points in the order of a tree's leaves and voxels, numbered from 0. It does not change: each {@code with} method gives
 * a changed copy. {@link Points} builds and moves them.
 *
 * @param voxels x, y and z of each point's voxel
 * @param attributes with {@link #POSITION}, which is relative to the voxel's centre and in voxels
 * @param attributeMetadata the texts of string attributes, and any default values
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
public record PointGrid(
        String name,
        Transform transform,
        Map<String, MetadataValue> metadata,
        int[] voxels,
        Map<String, PointAttribute> attributes,
        Map<String, BitSet> groups,
        Map<String, MetadataValue> attributeMetadata)
        implements AnyGrid {
    public static final String POSITION = "P";
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9_|:]+");

    public PointGrid {
        metadata = Collections.unmodifiableMap(new TreeMap<>(metadata));
        attributes = Collections.unmodifiableMap(new LinkedHashMap<>(attributes));
        groups = Collections.unmodifiableMap(new TreeMap<>(groups));
        attributeMetadata = Collections.unmodifiableMap(new TreeMap<>(attributeMetadata));
        PointAttribute position = attributes.get(POSITION);
        if (position == null || position.width() != 3) {
            throw new ToolException("points need the attribute P, of three numbers each");
        }
        attributes.forEach((key, attribute) -> {
            if (attribute.points() != voxels.length / 3) {
                throw new ToolException("the attribute \"" + key + "\" has values for " + attribute.points()
                        + " points, but there are " + voxels.length / 3);
            }
        });
    }

    public int count() {
        return voxels.length / 3;
    }

    public Coord voxel(int point) {
        return new Coord(voxels[3 * point], voxels[3 * point + 1], voxels[3 * point + 2]);
    }

    /** In the world. */
    public Vec3 position(int point) {
        return transform.worldFromIndex(
                voxel(point).toVec3().plus(attribute(POSITION).vector(point)));
    }

    /** The number of each leaf's first point, and then the count. */
    public int[] leafStarts() {
        return IntStream.rangeClosed(0, count())
                .filter(point -> point == 0 || point == count() || !sharesLeafWithLast(3 * point))
                .toArray();
    }

    private boolean sharesLeafWithLast(int at) {
        int changed =
                (voxels[at] ^ voxels[at - 3]) | (voxels[at + 1] ^ voxels[at - 2]) | (voxels[at + 2] ^ voxels[at - 1]);
        return (changed & -Leaf.WIDTH) == 0;
    }

    public PointAttribute attribute(String wanted) {
        return found("attribute", wanted, attributes);
    }

    /** A filter for the points of a group. */
    public IntPredicate group(String wanted) {
        return found("group", wanted, groups)::get;
    }

    /** A point's value of a string attribute. */
    public String text(String attribute, int point) {
        return Objects.toString(
                attributeMetadata.get("string:" + ((long) attribute(attribute).get(point, 0) - 1)), "");
    }

    private <T> T found(String kind, String wanted, Map<String, T> all) {
        T found = all.get(wanted);
        if (found == null) {
            throw new ToolException(
                    this,
                    "has no " + kind + " \"" + wanted + "\". It has "
                            + (all.isEmpty() ? "none" : String.join(", ", all.keySet())));
        }
        return found;
    }

    /** The numbers of the points that pass a filter. */
    public IntStream where(IntPredicate filter) {
        return IntStream.range(0, count()).filter(filter);
    }

    /** Only the points that pass a filter. */
    public PointGrid filtered(IntPredicate filter) {
        return gathered(where(filter).toArray());
    }

    public PointGrid withAttribute(String key, PointAttribute attribute) {
        Map<String, PointAttribute> more = new LinkedHashMap<>(attributes);
        more.put(checked(key), attribute);
        return with(more, groups);
    }

    public PointGrid withoutAttribute(String key) {
        Map<String, PointAttribute> fewer = new LinkedHashMap<>(attributes);
        fewer.remove(key, attribute(key));
        return with(fewer, groups);
    }

    public PointGrid withGroup(String key, IntPredicate members) {
        Map<String, BitSet> more = new TreeMap<>(groups);
        more.put(checked(key), bitsOf(count(), members));
        return with(attributes, more);
    }

    public PointGrid withoutGroup(String key) {
        Map<String, BitSet> fewer = new TreeMap<>(groups);
        fewer.remove(key, found("group", key, groups));
        return with(attributes, fewer);
    }

    private static String checked(String key) {
        if (!NAME.matcher(key).matches()) {
            throw new ToolException(
                    "\"" + key + "\" cannot name an attribute or a group: OpenVDB allows letters, digits and _ | :");
        }
        return key;
    }

    private static BitSet bitsOf(int count, IntPredicate members) {
        BitSet bits = new BitSet(count);
        IntStream.range(0, count).filter(members).forEach(bits::set);
        return bits;
    }

    private PointGrid with(Map<String, PointAttribute> newAttributes, Map<String, BitSet> newGroups) {
        return new PointGrid(name, transform, metadata, voxels, newAttributes, newGroups, attributeMetadata);
    }

    /** These points in this order, with all that they carry. */
    PointGrid gathered(int[] points) {
        int[] theirVoxels = new int[3 * points.length];
        Arrays.setAll(theirVoxels, i -> voxels[3 * points[i / 3] + i % 3]);
        Map<String, PointAttribute> theirAttributes = new LinkedHashMap<>();
        attributes.forEach((key, attribute) -> theirAttributes.put(key, attribute.gathered(points)));
        Map<String, BitSet> theirGroups = new TreeMap<>();
        groups.forEach((key, members) -> theirGroups.put(key, bitsOf(points.length, i -> members.get(points[i]))));
        return new PointGrid(name, transform, metadata, theirVoxels, theirAttributes, theirGroups, attributeMetadata);
    }

    /** About what it takes in memory. */
    public long bytes() {
        return (long) count()
                * (3 * Integer.BYTES
                        + attributes.values().stream()
                                .mapToInt(PointAttribute::bytesPerPoint)
                                .sum());
    }

    @Override
    public PointGrid withName(String newName) {
        return new PointGrid(newName, transform, metadata, voxels, attributes, groups, attributeMetadata);
    }

    @Override
    public PointGrid withTransform(Transform newTransform) {
        return new PointGrid(name, newTransform, metadata, voxels, attributes, groups, attributeMetadata);
    }

    @Override
    public PointGrid withMetadata(Map<String, MetadataValue> entries) {
        return new PointGrid(name, transform, entries, voxels, attributes, groups, attributeMetadata);
    }
}
