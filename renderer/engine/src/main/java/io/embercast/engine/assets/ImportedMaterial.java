package io.embercast.engine.assets;

import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.models.AlphaMode;
import io.embercast.engine.models.Material;
import io.embercast.engine.models.Material.Slot;
import io.embercast.graph.glsl.ShaderTemplate;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.joml.Matrix3x2fc;
import org.joml.Vector4fc;

/** The material that a model's file gives a part, on the GPU. Its textures belong to the model. */
public final class ImportedMaterial {
    private final Material material;
    private final Map<Slot, Texture> textures = new EnumMap<>(Slot.class);

    ImportedMaterial(Material material, BiFunction<Slot, Material.Layer, Texture> upload) {
        this.material = material;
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
    public void bind(Program program) {
        float[] placements = new float[8 * Slot.values().length];
        material.layers().forEach((slot, layer) -> {
            Matrix3x2fc m = layer.imageFromUv();
            float[] rows = {m.m00(), m.m10(), m.m20(), layer.strength(), m.m01(), m.m11(), m.m21(), 0};
            System.arraycopy(rows, 0, placements, 8 * slot.ordinal(), rows.length);
        });
        textures.forEach((slot, texture) -> program.set("modelMap" + slot.ordinal(), texture));
        Vector4fc color = material.baseColor();
        program.setVec4s("modelMapRows", placements)
                .setVec4s("modelBaseColor", new float[] {color.x(), color.y(), color.z(), color.w()})
                .set("modelEmission", material.emission())
                .set("modelMetallicRoughness", material.metallic(), material.roughness());
    }
}
