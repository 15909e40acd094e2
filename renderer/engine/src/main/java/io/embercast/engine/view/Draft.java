package io.embercast.engine.view;

import java.util.EnumSet;
import java.util.List;

/** How much of the work that does not shrink with the picture may be skimped, while the picture is in motion. */
public enum Draft {
    NONE(1, 180, 1024, 0, Integer.MAX_VALUE),
    /** Skimps only on a fog that would take seconds to light, as every draft does. */
    FINE(1, 180, 1024, 0, Integer.MAX_VALUE),
    LIGHT(2, 72, 512, 0.4f, 200_000),
    COARSE(3, 48, 256, 1, 50_000),
    ROUGH(4, 30, 256, 2, 12_000),
    SKETCH(5, 24, 256, 3, 3000);

    /** Fog is lit and marched on voxels this many times as wide. */
    public final int voxelWidths;

    /** Of the grid from which particles read the fog in front of them. */
    public final int fogRows;

    public final int shadowMapSide;
    /** How far a mesh with fewer triangles may stray from the true one. */
    public final float meshErrorPixels;
    /** Of an output that adds its light, no more are drawn. Each then shines for those that are left out. */
    public final int addedParticles;

    Draft(int voxelWidths, int fogRows, int shadowMapSide, float meshErrorPixels, int addedParticles) {
        this.voxelWidths = voxelWidths;
        this.fogRows = fogRows;
        this.shadowMapSide = shadowMapSide;
        this.meshErrorPixels = meshErrorPixels;
        this.addedParticles = addedParticles;
    }

    /** The next finer draft, and all the coarser ones. A stream without a draft keeps to that, so it has none. */
    public List<Draft> neighbours() {
        List<Draft> drafts = List.copyOf(EnumSet.range(FINE, SKETCH));
        return this == NONE
                ? List.of()
                : drafts.stream()
                        .skip(Math.max(0, drafts.indexOf(this) - 1))
                        .filter(it -> it != this)
                        .toList();
    }
}
