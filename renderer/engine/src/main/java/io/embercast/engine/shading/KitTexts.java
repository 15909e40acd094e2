package io.embercast.engine.shading;

import io.embercast.engine.assets.GpuFont;
import io.embercast.engine.assets.GpuLettering;
import io.embercast.engine.assets.GpuResource;
import io.embercast.engine.assets.GpuTextImage;
import io.embercast.graph.expr.Resource;
import io.embercast.graph.plan.ImageResource;
import io.embercast.graph.plan.Lettering;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The texts that the shaders of one kit read. They follow its tape, so unlike their fonts they end with it. */
final class KitTexts {
    private final ShaderKit kit;
    private final Map<Resource, GpuResource> made = new HashMap<>();

    KitTexts(ShaderKit kit) {
        this.kit = kit;
    }

    /** Empty for a resource that is not a text. */
    Optional<GpuResource> find(String node, Resource resource) {
        return Optional.ofNullable(made.computeIfAbsent(resource, unused -> make(node, resource)));
    }

    private @Nullable GpuResource make(String node, Resource resource) {
        if (resource instanceof Lettering lettering) {
            return kit.own(new GpuLettering(lettering, fontOf(node, lettering), kit.tape(), kit.gl()));
        }
        if (resource instanceof ImageResource image && image.text() != null) {
            return kit.own(new GpuTextImage(
                    image, image.text(), fontOf(node, image.text().lettering()), kit.tape(), kit.gl()));
        }
        return null;
    }

    private GpuFont fontOf(String node, Lettering lettering) {
        return (GpuFont) kit.resource(node, lettering.font());
    }
}
