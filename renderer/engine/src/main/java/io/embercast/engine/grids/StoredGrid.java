package io.embercast.engine.grids;

import io.embercast.graph.plan.GridResource;
import io.embercast.graph.problems.Words;
import io.embercast.vdb.AnyGrid;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.files.GridInfo;
import io.embercast.vdb.files.VolumeFile;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The grid of one name in each frame of an asset. */
public final class StoredGrid implements GridSource {
    private final VolumeFrames frames;
    private final GridResource.Role role;
    private final GridInfo info;

    private StoredGrid(VolumeFrames frames, GridResource.Role role, GridInfo info) {
        this.frames = frames;
        this.role = role;
        this.info = info;
    }

    /**
     * Finds the grid that is wanted.
     *
     * @throws IOException whose message ends a sentence about the asset
     */
    public static GridSource find(VolumeFrames frames, GridResource wanted) throws IOException {
        List<GridInfo> grids = frames.readFullest(VolumeFile::grids);
        List<String> names = grids.stream().map(GridInfo::name).toList();
        Optional<String> name = wanted.name().isEmpty() ? usualName(wanted.role(), grids) : Optional.of(wanted.name());
        if (name.isEmpty() && wanted.role() != GridResource.Role.MAIN) {
            return GridSource.of(GridSource.nothingFor(wanted.role()));
        }
        if (name.isEmpty()) {
            throw new IOException(grids.stream()
                    .flatMap(it -> it.problem().stream())
                    .findFirst()
                    .orElse("it holds no grid"));
        }
        if (!names.contains(name.get())) {
            throw new IOException("it has no grid " + Words.quote(name.get()) + ". Its grids are "
                    + names.stream().limit(20).map(Words::quote).collect(Collectors.joining(", ")));
        }
        return new StoredGrid(frames, wanted.role(), grids.get(names.indexOf(name.get())));
    }

    /** The grid that a role takes where none is named. Points come last. */
    public static Optional<String> usualName(GridResource.Role role, List<GridInfo> grids) {
        Map<String, String> types = new LinkedHashMap<>();
        grids.stream()
                .filter(it -> it.isReadable() && !it.holdsPoints())
                .forEach(it -> types.put(it.name(), it.valueType()));
        return role.pickFrom(types).or(() -> role == GridResource.Role.MAIN ? firstPoints(grids) : Optional.empty());
    }

    public static Optional<String> firstPoints(List<GridInfo> grids) {
        return grids.stream().filter(GridInfo::holdsPoints).map(GridInfo::name).findFirst();
    }

    @Override
    public int frames() {
        return frames.count();
    }

    @Override
    public boolean isLevelSet() {
        return info.gridClass() == GridClass.LEVEL_SET;
    }

    @Override
    public Grid load(int frame) throws IOException {
        return GridSource.drawable(loadAny(frame));
    }

    /** A point grid stays one. */
    public AnyGrid loadAny(int frame) throws IOException {
        return frames.read(frame, this::read);
    }

    @Override
    public Grid loadFullest() throws IOException {
        return GridSource.drawable(frames.readFullest(this::read));
    }

    /** Simulators leave a grid out of the frames in which it is empty. A file that is cut short is another matter. */
    private AnyGrid read(VolumeFile file) {
        if (file.grids().stream().anyMatch(it -> it.name().equals(info.name()))) {
            return file.readAny(List.of(info.name())).get(0);
        }
        file.grids().stream().filter(it -> it.name().startsWith("#")).forEach(it -> file.read(it.name()));
        return GridSource.nothingFor(role);
    }
}
