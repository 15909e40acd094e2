package io.embercast.vdb.files;

import io.embercast.vdb.AnyGrid;
import io.embercast.vdb.Coord;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.GridSummary;
import io.embercast.vdb.MetadataValue;
import io.embercast.vdb.Tree;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.points.PointGrid;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Writes {@code .vdb} files. Immutable: each {@code with} method gives a changed copy. */
public final class OpenVdbWriter {
    private static final int FILE_VERSION = 224;
    private static final int HALF_GRID_FILE_VERSION = 225;
    private static final int LIBRARY_MAJOR_VERSION = 10;

    private final Compression compression;
    private final boolean halfFloats;
    private final Map<String, MetadataValue> fileMetadata;

    /** With Blosc, full precision and no file metadata. */
    public OpenVdbWriter() {
        this(Compression.BLOSC, false, Map.of());
    }

    private OpenVdbWriter(Compression compression, boolean halfFloats, Map<String, MetadataValue> fileMetadata) {
        this.compression = compression;
        this.halfFloats = halfFloats;
        this.fileMetadata = fileMetadata;
    }

    public OpenVdbWriter withCompression(Compression newCompression) {
        return new OpenVdbWriter(newCompression, halfFloats, fileMetadata);
    }

    /** Whether float and double grids, and their vectors, are saved with 16 bits a number. */
    public OpenVdbWriter withHalfFloats(boolean half) {
        return new OpenVdbWriter(compression, half, fileMetadata);
    }

    public OpenVdbWriter withMetadata(Map<String, MetadataValue> metadata) {
        return new OpenVdbWriter(compression, halfFloats, new TreeMap<>(metadata));
    }

    /** Replaces the file once the new one is whole. A tree that several grids share is saved once. */
    public void write(Path path, List<? extends AnyGrid> grids) {
        NewFile.write(path, file -> {
            file.append(header(grids));
            Map<Tree, String> keysByTree = new HashMap<>();
            for (int index = 0; index < grids.size(); index++) {
                String key = key(grids, index);
                if (grids.get(index) instanceof Grid grid) {
                    writeGrid(file, grid, null, key, keysByTree.getOrDefault(grid.tree(), ""));
                    keysByTree.putIfAbsent(grid.tree(), key);
                } else if (grids.get(index) instanceof PointGrid points) {
                    VdbPointWriter leaves = new VdbPointWriter(points);
                    writeGrid(
                            file,
                            new Grid(
                                    points.name(),
                                    leaves.offsets(),
                                    points.transform(),
                                    GridClass.UNKNOWN,
                                    points.metadata()),
                            leaves,
                            key,
                            "");
                }
            }
        });
    }

    /** Leaves the stream open. The format points ahead, so the bytes pass through a temporary file. */
    public void write(OutputStream stream, List<? extends AnyGrid> grids) {
        try {
            Path spool = Files.createTempFile("embercast-", ".vdb");
            try {
                write(spool, grids);
                Files.copy(spool, stream);
            } finally {
                Files.deleteIfExists(spool);
            }
        } catch (IOException e) {
            throw new VolumeException("the stream cannot be written", e);
        }
    }

    private Output header(List<? extends AnyGrid> grids) {
        Output out = new Output();
        out.int64(VdbReader.MAGIC);
        boolean hasHalfGrid =
                grids.stream().anyMatch(any -> any instanceof Grid grid && grid.valueType() == ValueType.HALF);
        out.int32(hasHalfGrid ? HALF_GRID_FILE_VERSION : FILE_VERSION);
        out.int32(LIBRARY_MAJOR_VERSION);
        out.int32(0);
        // The descriptors have offsets.
        out.int8(1);
        // Hosts compare this id to learn whether a cache has changed, so every file needs a new one.
        out.bytes(StandardCharsets.US_ASCII.encode(UUID.randomUUID().toString()));
        VdbMetadata.write(out, fileMetadata);
        out.int32(grids.size());
        return out;
    }

    private static String key(List<? extends AnyGrid> grids, int index) {
        String name = grids.get(index).name();
        Predicate<AnyGrid> namesake = grid -> grid.name().equals(name);
        if (!name.isEmpty() && grids.stream().filter(namesake).count() == 1) {
            return name;
        }
        return name
                + VdbDescriptor.KEY_SEPARATOR
                + grids.stream().limit(index).filter(namesake).count();
    }

    /** With {@code points}, the grid is that of their offsets. */
    private void writeGrid(NewFile file, Grid grid, @Nullable VdbPointWriter points, String key, String parentKey) {
        if (grid.valueType().components() > 3) {
            throw file.refusal(
                    grid, "OpenVDB has no grids of type " + grid.valueType().label());
        }
        VdbEncoding encoding =
                new VdbEncoding(grid.valueType(), flags(), halfFloats && grid.valueType() != ValueType.HALF);
        Output head = new Output();
        head.string(key);
        head.string("Tree_" + (points == null ? grid.valueType().label() : GridInfo.POINTS) + "_5_4_3"
                + (encoding.savedAsHalf() ? VdbDescriptor.HALF_SUFFIX : ""));
        head.string(parentKey);
        long offsetsAt = file.size() + head.size();
        head.padTo(head.size() + 3 * Long.BYTES);
        Output offsets = new Output();
        offsets.int64(file.size() + head.size());
        head.int32(encoding.flags());
        VdbMetadata.write(head, gridMetadata(grid, encoding));
        VdbMaps.write(head, grid.transform());
        file.append(head);
        if (parentKey.isEmpty()) {
            VdbTreeWriter tree = new VdbTreeWriter(file, grid.tree(), encoding);
            tree.writeTopology();
            offsets.int64(file.size());
            if (points == null) {
                tree.writeLeaves();
            } else {
                points.writeLeaves(file, compression != Compression.NONE);
            }
        } else {
            offsets.int64(0);
        }
        offsets.int64(file.size());
        file.overwrite(offsetsAt, offsets);
    }

    private int flags() {
        return VdbEncoding.ACTIVE_MASK
                | switch (compression) {
                    case NONE -> 0;
                    case ZIP -> VdbEncoding.ZIP;
                    case BLOSC -> VdbEncoding.BLOSC;
                };
    }

    /** The grid's own entries, with those that describe the saved grid brought up to date. */
    private Map<String, MetadataValue> gridMetadata(Grid grid, VdbEncoding encoding) {
        GridSummary summary = grid.summary();
        Map<String, MetadataValue> metadata = new TreeMap<>(grid.metadata());
        metadata.remove("file_mem_bytes");
        metadata.put("name", MetadataValue.of(grid.name()));
        metadata.put("class", MetadataValue.of(grid.gridClass().label()));
        metadata.put("is_saved_as_half_float", MetadataValue.of(ValueType.BOOL.of(encoding.savedAsHalf() ? 1 : 0)));
        metadata.put("file_voxel_count", MetadataValue.of(ValueType.INT64.ofLong(summary.activeVoxels())));
        metadata.put("file_bbox_min", corner(summary.indexMin(), Integer.MAX_VALUE));
        metadata.put("file_bbox_max", corner(summary.indexMax(), Integer.MIN_VALUE));
        String codec = compression == Compression.NONE ? "" : compression.name().toLowerCase(Locale.ROOT) + " + ";
        metadata.put("file_compression", MetadataValue.of(codec + "active values"));
        return metadata;
    }

    private static MetadataValue corner(Optional<Coord> corner, int whenEmpty) {
        return MetadataValue.of(ValueType.VEC3_INT32.of(
                corner.map(voxel -> voxel.toVec3().toArray()).orElse(new double[] {whenEmpty})));
    }
}
