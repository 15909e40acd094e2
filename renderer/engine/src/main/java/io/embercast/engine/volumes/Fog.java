package io.embercast.engine.volumes;

import static io.embercast.engine.gl.Names.join;
import static java.util.Objects.requireNonNull;

import io.embercast.engine.assets.GpuGrid;
import io.embercast.engine.gl.Names;
import io.embercast.engine.gl.Program;
import io.embercast.engine.grids.Boxes;
import io.embercast.engine.grids.GridTextures;
import io.embercast.engine.shading.Shader;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Draft;
import io.embercast.engine.view.Frame;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.glsl.GlslWriter;
import io.embercast.graph.glsl.ShaderInputs;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.Variables;
import io.embercast.graph.plan.VolumePlan;
import java.util.List;
import org.joml.Matrix4d;
import org.joml.Matrix4f;
import org.joml.Vector3d;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;

/** One volume that is drawn as fog: its shaders, and the steps by which its voxels are lit. */
final class Fog {
    /** About as many as a software renderer lights in half a second. A draft aims at no more, judging by the fog's volume. */
    private static final double MOST_DRAFT_BRICKS = 8000;

    private final Volume volume;
    private final boolean isSlowToLight;
    private final Bakes bakes;
    private final Shader density;
    private final Shader radiance;
    private final Tape.Slot extinction;
    private final Tape.Slot stepVoxels;
    private final Tape.Slot anisotropy;
    private final Tape.@Nullable Slot evenGlow;
    private final Tape.Slot multipleScattering;
    private @Nullable Bake bake;
    private Draft draft = Draft.NONE;

    // As of the last fillDensity.
    private final Matrix4d worldFromLattice = new Matrix4d();
    private final Matrix4f latticeFromWorld = new Matrix4f();

    Fog(Volume volume, Bakes bakes, boolean hasShadows, ShaderKit kit) {
        this.volume = volume;
        this.bakes = bakes;
        isSlowToLight = kit.gl().isSoftware();
        VolumePlan plan = volume.plan();
        VolumePlan.Medium own = plan.medium();
        boolean isFlawed = kit.codes().anyFlawedIn(own.density(), own.tint(), own.emission(), own.glow());
        VolumePlan.Medium medium = volume.lacksGrid() || isFlawed ? magenta(plan) : own;
        Expr total = medium.absorption().plus(medium.scattering());
        extinction = kit.tape().add(total);
        stepVoxels = kit.tape().add(plan.stepVoxels());
        anisotropy = kit.tape().add(medium.anisotropy());
        evenGlow = medium.glow().rate().isOnGpu() ? null : kit.tape().add(medium.glow());
        multipleScattering = kit.tape().add(medium.multipleScattering());

        ShaderInputs densityInputs = new ShaderInputs();
        String densityCode = new GlslWriter(densityInputs)
                .assign("float density", plan.isInside().select(medium.density(), Expr.ZERO))
                .code();
        density = kit.compute(
                plan.node(),
                densityInputs,
                ShaderTemplate.beside(Fog.class, "density.comp.glsl").fill("density", densityCode));

        ShaderInputs inputs = new ShaderInputs();
        String look = new GlslWriter(inputs)
                .assign("vec3 albedo", medium.scattering().over(total.max(Expr.fixed(1e-30))))
                .assign("vec3 tint", medium.tint())
                .assign("vec3 emission", medium.emission())
                .assign("vec3 glow", medium.glow().times(plan.isInside()))
                .assign("float anisotropy", medium.anisotropy())
                .assign("float multipleScattering", medium.multipleScattering())
                .assign("float gradientShading", medium.gradientShading())
                .code();
        radiance = kit.compute(
                plan.node(),
                inputs,
                ShaderTemplate.beside(Fog.class, "radiance.comp.glsl")
                        .fill("look", look)
                        .fill("hasShadows", hasShadows));
    }

    private static VolumePlan.Medium magenta(VolumePlan plan) {
        Expr density = plan.grid().density(Variables.VOLUME_POSITION);
        Expr black = Expr.fixed(0, 0, 0);
        return new VolumePlan.Medium(
                density,
                Expr.fixed(20, 20, 20),
                black,
                black,
                Expr.fixed(20, 0, 20),
                black,
                Expr.ZERO,
                Expr.ZERO,
                Expr.ZERO);
    }

    Volume volume() {
        return volume;
    }

    /** That of the last {@link #fillDensity}. */
    Bake bake() {
        return requireNonNull(bake);
    }

    /** How many times as wide as was asked its voxels had to be, to fit in memory. */
    int coarsening() {
        return bake == null ? 1 : bake.lattice().coarsening();
    }

    /** Holds for all that follows, until the next call. */
    void setDraft(Draft wanted) {
        draft = wanted;
    }

    boolean isEmpty() {
        return bake().lattice().bricks() == 0;
    }

    /** Works out the density, and returns a stamp of all that shadows depend on. */
    Object fillDensity() {
        List<GridTextures> grids =
                volume.isShown() ? volume.grids().stream().map(GpuGrid::content).toList() : List.of();
        int voxelWidths = voxelWidthsFor(grids);
        bake = bakes.of(volume.plan().node(), voxelWidths);
        bake.cover(grids, volume.plan().detail() / (double) voxelWidths);
        if (isEmpty()) {
            worldFromLattice.identity();
        } else {
            volume.worldFromGrid().mul(bake.lattice().gridFromLattice(), worldFromLattice);
        }
        latticeFromWorld.set(worldFromLattice.invertAffine(new Matrix4d()));
        boolean mayGlow = evenGlow == null || evenGlow.get(0) + evenGlow.get(1) + evenGlow.get(2) > 0;
        Object filled = bake().fill(
                        Bake.Part.DENSITY,
                        1,
                        List.of(density.stamp(), storedPerDensity(), mayGlow),
                        () -> bindPlace(density.use()).set("mayGlow", mayGlow));
        return List.of(filled, new Matrix4d(worldFromLattice), new Vector3f(extinction.peek()), stepVoxels.get());
    }

    private int voxelWidthsFor(List<GridTextures> grids) {
        if (draft == Draft.NONE || !isSlowToLight || grids.isEmpty()) {
            return draft.voxelWidths;
        }
        double across = volume.plan().detail() * Math.cbrt(grids.get(0).cells() / MOST_DRAFT_BRICKS);
        return Math.max(draft.voxelWidths, (int) Math.ceil(across));
    }

    /** Works out the light of each voxel. The camera matters only where scattering has a direction. */
    void fillRadiance(Frame frame, Object shadeStamp) {
        Object camera = anisotropy.get() == 0 ? "any" : frame.view().camera();
        bake().fill(
                        Bake.Part.RADIANCE,
                        1,
                        List.of(shadeStamp, radiance.stamp(), frame.lights().stamp(), camera),
                        () -> {
                            Program program = bindPlace(frame.bind(radiance.use()));
                            bake().lattice().bindTable(program, "ownTable", "ownBricks");
                            return program.set("densities", bake().texture(Bake.Part.DENSITY))
                                    .set("shadows", bake().texture(Bake.Part.SHADOW))
                                    .set("openness", bake().texture(Bake.Part.OPENNESS))
                                    .set("hasOpenness", needsOpenness(frame))
                                    .set("shadowSpacing", bake().spacingOf(Bake.Part.SHADOW))
                                    .set("opennessSpacing", bake().spacingOf(Bake.Part.OPENNESS))
                                    .set("opticalDepthPerStored", opticalDepthPerStored());
                        });
    }

    boolean needsOpenness(Frame frame) {
        return multipleScattering.get() > 0 || frame.lights().hasAmbient();
    }

    /** Sets the uniforms of {@code lattice.glsl} that say where the voxels are. */
    Program bindPlace(Program program) {
        return program.set("gridFromLattice", new Matrix4f(bake().lattice().gridFromLattice()))
                .set("worldFromLattice", new Matrix4f(worldFromLattice))
                .set("latticeFromWorld", latticeFromWorld)
                .set("voxelMetres", voxelMetres())
                .set("storedPerDensity", storedPerDensity());
    }

    /** Sets the arrays of {@code traversal.glsl}. */
    static Program bindForRays(List<Fog> fogs, Program program, Bake.Part atlas) {
        for (int i = 0; i < fogs.size(); i++) {
            fogs.get(i).bindAt(program, i, atlas);
        }
        return program;
    }

    private void bindAt(Program program, int index, Bake.Part atlas) {
        String fog = join(Names.element("fogs", index), ".");
        bake().lattice().bindTable(program, Names.element("fogTables", index), join(fog, "bricks"));
        program.set(Names.element("fogAtlases", index), bake().texture(atlas))
                .set(join(fog, "latticeFromWorld"), latticeFromWorld)
                .set(join(fog, "texelSize"), bake().texture(atlas).texelSize())
                .set(join(fog, "opticalDepthPerStored"), opticalDepthPerStored())
                .set(join(fog, "voxelMetres"), voxelMetres())
                .set(join(fog, "stepVoxels"), stepVoxels.get());
    }

    float stepVoxels() {
        return stepVoxels.get();
    }

    double narrowestVoxelMetres() {
        Vector3d sides = worldFromLattice.getScale(new Vector3d());
        return sides.get(sides.minComponent());
    }

    List<Vector3f> corners() {
        return Boxes.corners(worldFromLattice, bake().lattice().extentVoxels());
    }

    /** Halves hold what a voxel does to light, and not what a metre does, so a scene may have any scale. */
    private float voxelMetres() {
        return (float) Math.cbrt(Math.abs(worldFromLattice.determinant3x3()));
    }

    /**
     * A half holds only so many powers of ten, so a grid of very large or very small numbers is stored scaled, as its
     * coefficients suggest. The scale moves in wide steps, and a slider seldom makes the density be worked out again.
     */
    private float storedPerDensity() {
        double opticalDepth = (double) new Vector3f(extinction.peek()).length() * voxelMetres();
        double power = opticalDepth > 0 ? Math.rint(Math.log(opticalDepth) / Math.log(1024) + 0.25) : 0;
        return (float) Math.pow(1024, Math.max(-1, Math.min(power, 8)));
    }

    /** The optical depth of a voxel whose stored density is 1. */
    private Vector3f opticalDepthPerStored() {
        return new Vector3f(extinction.peek()).mul(voxelMetres() / storedPerDensity());
    }
}
