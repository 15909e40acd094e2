package io.embercast.engine.volumes;

import static java.util.Objects.requireNonNull;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Shared;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.grids.AtlasShape;
import io.embercast.engine.grids.GridTextures;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** What has been worked out for one fog. It outlasts edits, and each part is made again only when its inputs change. */
final class Bake implements AutoCloseable {
    /** The textures, in the order in which they are filled. */
    enum Part {
        /** The density, times {@link Fog#storedPerDensity}. */
        DENSITY(Format.R16F),
        /** For each light, the optical depth of all fog between it and a point near the sample. */
        SHADOW(Format.RGBA16F),
        /** The share of the ambient light that arrives, and in alpha how far fog surrounds the sample. */
        OPENNESS(Format.RGBA16F),
        /** The light that one voxel sends to the camera, with its stored density in alpha. */
        RADIANCE(Format.RGBA16F);

        private final Format format;

        Part(Format format) {
            this.format = format;
        }
    }

    /** Lighting fewer bricks than this is not worth telling a watchdog about. */
    private static final int MANY_BRICKS = 20_000;

    private record Atlas(Shared<Texture> texture, int count) {}

    private final Map<Part, Atlas> atlases = new EnumMap<>(Part.class);
    private final Map<Part, Object> stamps = new EnumMap<>(Part.class);

    private Object latticeStamp = List.of(List.of(), 1.0);
    private Lattice lattice;

    Bake() {
        lattice = new Lattice(List.of(), 1);
    }

    Bake(Bake other) {
        latticeStamp = other.latticeStamp;
        lattice = new Lattice(other.lattice);
        stamps.putAll(other.stamps);
        other.atlases.forEach((part, atlas) -> atlases.put(part, new Atlas(atlas.texture.retain(), atlas.count)));
    }

    /** Lays the lattice over these grids, unless it lies there already. */
    void cover(List<GridTextures> grids, double detail) {
        Object stamp = List.of(grids, detail);
        if (!stamp.equals(latticeStamp)) {
            if (detail > 1) {
                GlContext.current().announceSlowWork();
            }
            Lattice next = new Lattice(grids.stream().map(GridTextures::facts).toList(), detail);
            close();
            lattice = next;
            latticeStamp = stamp;
        }
    }

    Lattice lattice() {
        return lattice;
    }

    /** Voxels between a part's samples. Light from afar changes slowly, and more slowly still in a large volume. */
    int spacingOf(Part part) {
        int shadows = lattice.bricks() <= 12_000 ? 2 : lattice.bricks() <= 60_000 ? 4 : 8;
        return switch (part) {
            case DENSITY, RADIANCE -> 1;
            case SHADOW -> shadows;
            case OPENNESS -> Math.min(2 * shadows, AtlasShape.CELL_VOXELS);
        };
    }

    /** Ambient light needs no more than about ten samples between the middle of a fog and its edge. */
    float opennessStepVoxels() {
        return (float) Math.max(spacingOf(Part.OPENNESS), AtlasShape.CELL_VOXELS * Math.cbrt(lattice.bricks()) / 16);
    }

    /**
     * Fills a part with a program, unless it was last filled under an equal stamp.
     *
     * @param count how many atlases the part has
     * @return a stamp for whatever is made from the part
     */
    Object fill(Part part, int count, Object stamp, Supplier<Program> program) {
        Object whole = List.of(latticeStamp, count, stamp);
        if (!whole.equals(stamps.get(part))) {
            // It may be given up half way.
            stamps.remove(part);
            if (lattice.bricks() > MANY_BRICKS) {
                GlContext.current().announceSlowWork();
            }
            Atlas atlas = atlases.get(part);
            if (atlas == null || atlas.count != count || atlas.texture.hasOtherUsers()) {
                Optional.ofNullable(atlas).ifPresent(old -> old.texture.release());
                atlas = new Atlas(
                        new Shared<>(lattice.atlas(part.format, spacingOf(part), Math.max(1, count)), Texture::close),
                        count);
                atlases.put(part, atlas);
            }
            if (lattice.liesInPlace(spacingOf(part))) {
                texture(part).clear();
            }
            if (part == Part.DENSITY) {
                lattice.dispatchAndCull(program.get().setImage("result", texture(part)));
            } else if (count > 0) {
                lattice.dispatch(program.get().setImage("result", texture(part)), spacingOf(part), count);
            }
            stamps.put(part, whole);
        }
        return whole;
    }

    Texture texture(Part part) {
        return requireNonNull(atlases.get(part)).texture.get();
    }

    @Override
    public void close() {
        atlases.values().forEach(atlas -> atlas.texture.release());
        atlases.clear();
        stamps.clear();
        lattice.close();
    }
}
