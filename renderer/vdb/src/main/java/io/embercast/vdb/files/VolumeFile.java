package io.embercast.vdb.files;

import io.embercast.vdb.AnyGrid;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridSummary;
import io.embercast.vdb.MetadataValue;
import io.embercast.vdb.Tree;
import io.embercast.vdb.points.PointGrid;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A volume file's list of grids, from which single grids are loaded. The format is told by content. It keeps no
 * file open, and any thread may use it. Whatever is wrong with the file is a {@link VolumeException}.
 */
public final class VolumeFile {
    private final @Nullable Path path;
    /** All of the file, where it has no path. */
    private final byte[] bytes;

    private final String displayName;
    private final List<Object> stamp;
    private final Contents contents;

    private VolumeFile(@Nullable Path path, byte[] bytes, String displayName) {
        this.path = path;
        this.bytes = bytes;
        this.displayName = displayName;
        stamp = stamp();
        contents = withUnchangedInput(VolumeFile::list);
    }

    /** Lists the grids, and loads none. */
    public static VolumeFile open(Path path) {
        return open(path, path.toString());
    }

    /** The same, with the name that messages give the file. */
    public static VolumeFile open(Path path, String displayName) {
        return new VolumeFile(path, new byte[0], displayName);
    }

    /** Reads a stream of up to 2 GiB to its end, into memory, and lists the grids. It leaves the stream open. */
    public static VolumeFile open(InputStream stream, String displayName) {
        try {
            byte[] bytes = stream.readNBytes(Input.MAX_ARRAY_BYTES);
            if (stream.read() >= 0) {
                throw new VolumeException(displayName + ": it is over 2 GiB. Save it to a file, and open that");
            }
            return new VolumeFile(null, bytes, displayName);
        } catch (IOException e) {
            throw new VolumeException(displayName, e);
        }
    }

    /** Whether the file starts like a volume. False too if it cannot be read. */
    public static boolean isVolume(Path path) {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (InputStream stream = Files.newInputStream(path)) {
            return isVolume(stream.readNBytes(Long.BYTES));
        } catch (IOException e) {
            return false;
        }
    }

    /** Whether these first bytes of a file, eight or more, are those of a volume. */
    public static boolean isVolume(byte[] head) {
        return Format.of(head).isPresent();
    }

    /** Writes OpenVDB or NanoVDB, as the name ends in {@code .vdb} or {@code .nvdb}, with the writer's defaults. */
    public static void write(Path path, List<? extends AnyGrid> grids) {
        String name = path.toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".vdb")) {
            new OpenVdbWriter().write(path, grids);
        } else if (name.endsWith(".nvdb")) {
            new NanoVdbWriter().write(path, grids);
        } else {
            throw new VolumeException(path + ": the name of a volume to write must end in .vdb or .nvdb");
        }
    }

    /** Every grid in the file's order, those that cannot be loaded too. */
    public List<GridInfo> grids() {
        return contents.grids().stream().map(StoredGrid::info).toList();
    }

    public Map<String, MetadataValue> metadata() {
        return contents.metadata();
    }

    /** Loads the grid with a name from {@link #grids()}. The grid itself has its name as saved, with no index. */
    public Grid read(String name) {
        return withUnchangedInput(in -> find(name).read(in, new HashMap<>()));
    }

    /** The same for a grid of points. */
    public PointGrid readPoints(String name) {
        if (readAny(List.of(name)).get(0) instanceof PointGrid points) {
            return points;
        }
        throw new VolumeException(displayName + ", grid " + Input.quote(name) + ": it holds voxels, and not points");
    }

    /** Loads some grids, of voxels or of points. Instances share their tree. */
    public List<AnyGrid> readAny(List<String> names) {
        Map<Long, Tree> trees = new HashMap<>();
        return withUnchangedInput(
                in -> names.stream().map(name -> find(name).readAny(in, trees)).toList());
    }

    /** Loads every grid of a file of voxels, or fails on the first that cannot be. Instances share their tree. */
    public List<Grid> readAll() {
        Map<Long, Tree> trees = new HashMap<>();
        return withUnchangedInput(in ->
                contents.grids().stream().map(grid -> grid.read(in, trees)).toList());
    }

    /** Loads a grid to measure it. An OpenVDB point grid gives its counts and bounds, and no extremes. */
    public GridSummary summarize(String name) {
        return withUnchangedInput(in -> find(name).summarize(in));
    }

    private static Contents list(Input in) {
        if (in.size() == 0) {
            throw in.refusal("the file is empty");
        }
        Format format = Format.of(in.at(0).bytes(Math.min(in.size(), Long.BYTES)))
                .orElseThrow(() -> in.refusal("this is not an OpenVDB, NanoVDB or NumPy file"));
        return format.list(in);
    }

    private StoredGrid find(String name) {
        for (String wanted : List.of(name, name.replaceFirst("\\[0]$", ""), name + "[0]")) {
            for (StoredGrid grid : contents.grids()) {
                if (grid.info().name().equals(wanted)) {
                    return grid;
                }
            }
        }
        List<String> names =
                grids().stream().map(grid -> Input.quote(grid.name())).toList();
        throw new VolumeException(displayName + ": there is no grid " + Input.quote(name) + "; the file has "
                + (names.isEmpty() ? "none" : String.join(", ", names)));
    }

    private List<Object> stamp() {
        if (path == null) {
            return List.of();
        }
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                throw new VolumeException(displayName + ": this is not a file");
            }
            return List.of(Files.size(path), Files.getLastModifiedTime(path));
        } catch (IOException e) {
            throw new VolumeException(displayName, e);
        }
    }

    private <T> T withUnchangedInput(Function<Input, T> action) {
        if (!stamp().equals(stamp)) {
            throw new VolumeException(displayName + ": the file has changed since it was opened");
        }
        return path == null ? action.apply(Input.of(bytes, displayName)) : Input.with(path, displayName, action);
    }
}
