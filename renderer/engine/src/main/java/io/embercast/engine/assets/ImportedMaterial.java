package io.embercast.engine.assets;

import io.embercast.engine.gl.Names;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.models.AlphaMode;
import io.embercast.engine.models.Material;
import io.embercast.engine.models.Material.Slot;
import io.embercast.graph.glsl.ShaderTemplate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.joml.Matrix3x2fc;

/** The material that a model's file gives a part, on the GPU. Its textures belong to the model. */
public final class ImportedMaterial {
    private static final List<Slot> SLOTS = List.of(Slot.values());

    private final Material material;
    private final float[] placements;
    private final Map<Slot, Texture> textures = new EnumMap<>(Slot.class);

    ImportedMaterial(Material material, BiFunction<Slot, Material.Layer, Texture> upload) {
        this.material = material;
        placements = placementsOf(material);
        material.layers().forEach((slot, layer) -> textures.put(slot, upload.apply(slot, layer)));
    }

    public AlphaMode alphaMode() {
        return material.coverage().alphaMode();
    }

    public float alphaCutoff() {
        return material.coverage().alphaCutoff();
    }

    public boolean isTwoSided() {
        return material.coverage().isTwoSided();
    }

    public boolean isUnlit() {
        return material.isUnlit();
    }

    Stream<Texture> textures() {
        return textures.values().stream();
    }

    public boolean hasNormalMap() {
        return textures.containsKey(Slot.NORMAL);
    }

    /** GLSL of {@code ModelMaterial modelMaterial(vec2 uv, vec2 uv1)}. Materials with like textures have equal text. */
    public String declare() {
        ShaderTemplate template = ShaderTemplate.beside(ImportedMaterial.class, "model-material.glsl");
        for (Slot slot : Slot.values()) {
            Material.Layer layer = material.layers().get(slot);
            template = template.fill(slot.name(), layer == null ? 0 : layer.usesUv1() ? 2 : 1);
        }
        return template.text();
    }

    @SuppressWarnings("EnumOrdinal") // The shader numbers its maps so.
    private static float[] placementsOf(Material material) {
        float[] placements = new float[8 * SLOTS.size()];
        material.layers().forEach((slot, layer) -> {
            Matrix3x2fc m = layer.imageFromUv();
            float[] rows = {m.m00(), m.m10(), m.m20(), layer.strength(), m.m01(), m.m11(), m.m21(), 0};
            System.arraycopy(rows, 0, placements, 8 * slot.ordinal(), rows.length);
        });
        return placements;
    }

    public void bind(Program program) {
        for (int i = 0; i < SLOTS.size(); i++) {
            Texture texture = textures.get(SLOTS.get(i));
            if (texture != null) {
                program.set(Names.numbered("modelMap", i), texture);
            }
        }
        program.setVec4s("modelMapRows", placements)
                .set("modelBaseColor", material.baseColor())
                .set("modelEmission", material.emission())
                .set("modelMetallicRoughness", material.metallic(), material.roughness());
    }
}
