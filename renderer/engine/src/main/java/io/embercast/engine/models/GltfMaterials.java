package io.embercast.engine.models;

import io.embercast.engine.images.Image8;
import io.embercast.engine.models.Material.Slot;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.joml.Matrix3x2f;
import org.joml.Vector3f;
import org.joml.Vector4f;
import tools.jackson.databind.JsonNode;

/** Reads the materials of a glTF file. */
final class GltfMaterials {
    private static final int NEAREST = 9728;
    private static final int CLAMP_TO_EDGE = 33071;
    private static final int MIRRORED_REPEAT = 33648;

    private final GltfFile file;
    private final Map<Integer, Material> read = new HashMap<>();

    GltfMaterials(GltfFile file) {
        this.file = file;
    }

    /** Without an index, glTF's own default: a white, rough metal. */
    Material get(JsonNode index) {
        return read.computeIfAbsent(
                index.asInt(-1), unused -> convert(index.isMissingNode() ? index : file.item("materials", index)));
    }

    private Material convert(JsonNode material) {
        JsonNode pbr = material.path("pbrMetallicRoughness");
        // The older specular-glossiness model is shown as a dielectric of its diffuse colour.
        JsonNode older = material.at("/extensions/KHR_materials_pbrSpecularGlossiness");
        boolean isOlder = older.isObject() && pbr.isEmpty();
        Map<Slot, Material.Layer> layers = new EnumMap<>(Slot.class);
        new EnumMap<>(Map.of(
                        Slot.BASE_COLOR, isOlder ? older.path("diffuseTexture") : pbr.path("baseColorTexture"),
                        Slot.METALLIC_ROUGHNESS, pbr.path("metallicRoughnessTexture"),
                        Slot.EMISSION, material.path("emissiveTexture"),
                        Slot.OCCLUSION, material.path("occlusionTexture"),
                        Slot.NORMAL, material.path("normalTexture")))
                .forEach((slot, use) -> layer(use).ifPresent(layer -> layers.put(slot, layer)));
        float strength = number(material.at("/extensions/KHR_materials_emissive_strength/emissiveStrength"), 1);
        return new Material(
                new Vector4f(GltfFile.numbers(
                        isOlder ? older.path("diffuseFactor") : pbr.path("baseColorFactor"), 1, 1, 1, 1)),
                new Vector3f(GltfFile.numbers(material.path("emissiveFactor"), 0, 0, 0)).mul(strength),
                number(pbr.path("metallicFactor"), isOlder ? 0 : 1),
                number(pbr.path("roughnessFactor"), isOlder ? 1 - number(older.path("glossinessFactor"), 1) : 1),
                new Material.Coverage(
                        GltfReader.named(AlphaMode.values(), material.path("alphaMode"))
                                .orElse(AlphaMode.OPAQUE),
                        number(material.path("alphaCutoff"), 0.5f),
                        material.path("doubleSided").asBoolean(false)),
                material.at("/extensions/KHR_materials_unlit").isObject(),
                layers);
    }

    private static float number(JsonNode value, float usual) {
        return (float) value.asDouble(usual);
    }

    private Optional<Material.Layer> layer(JsonNode use) {
        if (!use.has("index")) {
            return Optional.empty();
        }
        JsonNode texture = file.item("textures", use.path("index"));
        JsonNode sampler =
                texture.has("sampler") ? file.item("samplers", texture.path("sampler")) : texture.path("sampler");
        JsonNode transform = use.at("/extensions/KHR_texture_transform");
        float[] offset = GltfFile.numbers(transform.path("offset"), 0, 0);
        float[] scale = GltfFile.numbers(transform.path("scale"), 1, 1);
        return Stream.of(texture.path("source"), texture.at("/extensions/KHR_texture_basisu/source"))
                .filter(JsonNode::isNumber)
                .findFirst()
                .flatMap(this::image)
                .map(image -> new Material.Layer(
                        image,
                        new Material.Sampling(
                                wrap(sampler.path("wrapS")),
                                wrap(sampler.path("wrapT")),
                                sampler.path("magFilter").asInt(0) == NEAREST),
                        transform.path("texCoord").asInt(use.path("texCoord").asInt(0)) > 0,
                        new Matrix3x2f()
                                .translate(offset[0], offset[1])
                                .rotate(-number(transform.path("rotation"), 0))
                                .scale(scale[0], scale[1])
                                .mul(Material.Layer.upsideDown()),
                        number(use.path("scale"), number(use.path("strength"), 1))));
    }

    private Optional<Image8> image(JsonNode index) {
        JsonNode image = file.item("images", index);
        String uri = image.path("uri").asString("data:");
        Companions companions = file.companions();
        return uri.startsWith("data:")
                ? companions.image(
                        "number " + index,
                        () -> image.has("uri")
                                ? GltfFile.inline(uri)
                                : Optional.of(file.bytesOfView(image.path("bufferView"))))
                : companions.image(GltfFile.pathOf(uri), () -> companions.optional(GltfFile.pathOf(uri)));
    }

    private static Material.Wrap wrap(JsonNode mode) {
        return switch (mode.asInt(0)) {
            case CLAMP_TO_EDGE -> Material.Wrap.CLAMP;
            case MIRRORED_REPEAT -> Material.Wrap.MIRROR;
            default -> Material.Wrap.REPEAT;
        };
    }
}
