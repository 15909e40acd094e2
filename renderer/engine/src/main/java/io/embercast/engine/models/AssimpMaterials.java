package io.embercast.engine.models;

import static org.lwjgl.assimp.Assimp.AI_MATKEY_COLOR_DIFFUSE;
import static org.lwjgl.assimp.Assimp.AI_MATKEY_COLOR_EMISSIVE;
import static org.lwjgl.assimp.Assimp.AI_MATKEY_METALLIC_FACTOR;
import static org.lwjgl.assimp.Assimp.AI_MATKEY_OPACITY;
import static org.lwjgl.assimp.Assimp.AI_MATKEY_ROUGHNESS_FACTOR;
import static org.lwjgl.assimp.Assimp.AI_MATKEY_SHININESS;
import static org.lwjgl.assimp.Assimp._AI_MATKEY_TEXTURE_BASE;
import static org.lwjgl.assimp.Assimp._AI_MATKEY_UVTRANSFORM_BASE;
import static org.lwjgl.assimp.Assimp._AI_MATKEY_UVWSRC_BASE;
import static org.lwjgl.assimp.Assimp.aiGetMaterialFloatArray;
import static org.lwjgl.assimp.Assimp.aiGetMaterialIntegerArray;
import static org.lwjgl.assimp.Assimp.aiGetMaterialString;
import static org.lwjgl.assimp.Assimp.aiReturn_SUCCESS;
import static org.lwjgl.assimp.Assimp.aiTextureType_AMBIENT_OCCLUSION;
import static org.lwjgl.assimp.Assimp.aiTextureType_BASE_COLOR;
import static org.lwjgl.assimp.Assimp.aiTextureType_DIFFUSE;
import static org.lwjgl.assimp.Assimp.aiTextureType_DIFFUSE_ROUGHNESS;
import static org.lwjgl.assimp.Assimp.aiTextureType_EMISSION_COLOR;
import static org.lwjgl.assimp.Assimp.aiTextureType_EMISSIVE;
import static org.lwjgl.assimp.Assimp.aiTextureType_METALNESS;
import static org.lwjgl.assimp.Assimp.aiTextureType_NORMALS;
import static org.lwjgl.assimp.Assimp.aiTextureType_NORMAL_CAMERA;
import static org.lwjgl.assimp.Assimp.aiTextureType_OPACITY;

import io.embercast.engine.models.Material.Slot;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.joml.Vector3f;
import org.joml.Vector4f;
import org.lwjgl.assimp.AIMaterial;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AIString;
import org.lwjgl.assimp.AITexture;

/** Turns the materials of an Assimp scene, which are mostly Phong's, into metallic-roughness ones. */
final class AssimpMaterials {
    private static final Map<Slot, List<Integer>> TEXTURE_TYPES = new EnumMap<>(Map.of(
            Slot.BASE_COLOR, List.of(aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE),
            Slot.EMISSION, List.of(aiTextureType_EMISSION_COLOR, aiTextureType_EMISSIVE),
            Slot.METALLIC, List.of(aiTextureType_METALNESS),
            Slot.ROUGHNESS, List.of(aiTextureType_DIFFUSE_ROUGHNESS),
            Slot.OPACITY, List.of(aiTextureType_OPACITY),
            Slot.OCCLUSION, List.of(aiTextureType_AMBIENT_OCCLUSION),
            Slot.NORMAL, List.of(aiTextureType_NORMALS, aiTextureType_NORMAL_CAMERA)));

    private final List<AIMaterial> sources;
    private final List<AITexture> embedded;
    private final Companions companions;
    private final Map<Integer, Material> converted = new HashMap<>();

    AssimpMaterials(AIScene scene, Companions companions) {
        sources = AssimpFiles.each(scene.mMaterials(), AIMaterial::create);
        embedded = AssimpFiles.each(scene.mTextures(), AITexture::create);
        this.companions = companions;
    }

    Material get(int index) {
        return converted.computeIfAbsent(index, unused -> convert(sources.get(index)));
    }

    private Material convert(AIMaterial source) {
        Map<Slot, Material.Layer> layers = new EnumMap<>(Slot.class);
        TEXTURE_TYPES.forEach((slot, types) -> types.stream()
                .flatMap(type -> layer(source, type).stream())
                .findFirst()
                .ifPresent(layer -> layers.put(slot, layer)));
        float opacity = number(source, AI_MATKEY_OPACITY, 1);
        // Exporters that mean "opaque" write 0 as often as 1.
        float alpha = opacity > 0 ? Math.min(opacity, 1) : 1;
        // The Beckmann roughness of a Blinn-Phong exponent (Walter et al. 2007), in glTF's squared measure.
        float roughness = (float) Math.pow(2 / (Math.max(0, number(source, AI_MATKEY_SHININESS, 10)) + 2), 0.25);
        AlphaMode mode =
                alpha < 1 ? AlphaMode.BLEND : layers.containsKey(Slot.OPACITY) ? AlphaMode.MASK : AlphaMode.OPAQUE;
        return new Material(
                new Vector4f(
                        layers.containsKey(Slot.BASE_COLOR)
                                ? new Vector3f(1)
                                : color(source, AI_MATKEY_COLOR_DIFFUSE, 0.6f),
                        alpha),
                layers.containsKey(Slot.EMISSION) ? new Vector3f(1) : color(source, AI_MATKEY_COLOR_EMISSIVE, 0),
                layers.containsKey(Slot.METALLIC) ? 1 : number(source, AI_MATKEY_METALLIC_FACTOR, 0),
                layers.containsKey(Slot.ROUGHNESS) ? 1 : number(source, AI_MATKEY_ROUGHNESS_FACTOR, roughness),
                // Neither format says which way is out, and the tools that write them show both sides.
                new Material.Coverage(mode, 0.5f, true),
                false,
                layers);
    }

    private static float number(AIMaterial source, String key, float usual) {
        float[] value = {usual};
        aiGetMaterialFloatArray(source, key, 0, 0, value, new int[] {1});
        return Float.isFinite(value[0]) ? value[0] : usual;
    }

    private static Vector3f color(AIMaterial source, String key, float usual) {
        float[] value = {usual, usual, usual};
        aiGetMaterialFloatArray(source, key, 0, 0, value, new int[] {3});
        return new Vector3f(value);
    }

    private Optional<Material.Layer> layer(AIMaterial source, int type) {
        AIString path = AIString.create();
        if (aiGetMaterialString(source, _AI_MATKEY_TEXTURE_BASE, type, 0, path) != aiReturn_SUCCESS
                || path.length() == 0) {
            return Optional.empty();
        }
        String name = path.dataString();
        float[] offsetAndScale = {0, 0, 1, 1};
        aiGetMaterialFloatArray(source, _AI_MATKEY_UVTRANSFORM_BASE, type, 0, offsetAndScale, new int[] {4});
        int[] uvSet = {0};
        aiGetMaterialIntegerArray(source, _AI_MATKEY_UVWSRC_BASE, type, 0, uvSet, new int[] {1});
        return companions
                .image(name, () -> embedded(name).or(() -> companions.optional(name)))
                .map(image -> new Material.Layer(
                        image,
                        new Material.Sampling(Material.Wrap.REPEAT, Material.Wrap.REPEAT, false),
                        uvSet[0] == 1,
                        Material.Layer.upsideDown()
                                .translate(offsetAndScale[0], offsetAndScale[1])
                                .scale(offsetAndScale[2], offsetAndScale[3]),
                        1));
    }

    private Optional<byte[]> embedded(String name) {
        for (int i = 0; i < embedded.size(); i++) {
            AITexture texture = embedded.get(i);
            String file = ModelFiles.lastPart(texture.mFilename().dataString());
            if (texture.mHeight() == 0
                    && (name.equals("*" + i) || ModelFiles.lastPart(name).equals(file))) {
                byte[] content = new byte[texture.mWidth()];
                texture.pcDataCompressed().get(content);
                return Optional.of(content);
            }
        }
        return Optional.empty();
    }
}
