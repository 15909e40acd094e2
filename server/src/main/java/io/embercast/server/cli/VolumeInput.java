package io.embercast.server.cli;

import io.embercast.engine.grids.StoredGrid;
import io.embercast.graph.plan.GridResource;
import io.embercast.vdb.AnyGrid;
import io.embercast.vdb.Grid;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.files.GridInfo;
import io.embercast.vdb.files.VolumeFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A volume file that a tool reads. */
record VolumeInput(Path path, VolumeFile file) {
    static VolumeInput open(Path path) {
        return new VolumeInput(path, VolumeFile.open(path));
    }

    List<String> names() {
        return file.grids().stream().map(GridInfo::name).toList();
    }

    /** The name, or without one that of the grid which a scene would take for the role. */
    String nameFor(String name, GridResource.Role role) {
        if (!name.isEmpty()) {
            return name;
        }
        return StoredGrid.usualName(role, file.grids())
                .or(() -> names().stream().findFirst())
                .orElseThrow(() -> new ToolException(path + ": the file holds no grid"));
    }

    String nameOfPoints(String name) {
        return nameFor(name.isEmpty() ? StoredGrid.firstPoints(file.grids()).orElse("") : name, GridResource.Role.MAIN);
    }

    Grid grid(String name) {
        return file.read(nameFor(name, GridResource.Role.MAIN));
    }

    /** All its grids in their order, with a new one in place of one. */
    List<AnyGrid> replacing(String name, AnyGrid changed) {
        int place = Math.max(
                names().indexOf(name),
                names().indexOf(name.endsWith("[0]") ? name.substring(0, name.length() - 3) : name + "[0]"));
        List<String> others = new ArrayList<>(names());
        others.remove(place);
        List<AnyGrid> grids = new ArrayList<>(file.readAny(others));
        grids.add(place, changed);
        return grids;
    }
}
