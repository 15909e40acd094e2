package io.embercast.engine;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.imports.FabricImport;
import java.util.List;
import tools.jackson.databind.node.ObjectNode;

/** An imported Fabric on a square of 2 m that fills the picture from 2 m away. */
public final class FabricSquare {
    private static final String NODES = """
            {'main': {'type': 'scene', 'inputs': {'background': 0, 'toneMapper': 'none'}},
             'eye': {'type': 'camera', 'inputs': {'position': [0, 0, 2], 'fieldOfView': 53.130102}},
             'card': {'type': 'mesh', 'inputs': {'source': '=planeMesh(2)', 'rotation': [90, 0, 0], 'material': '=paint'}},
             'paint': {'type': 'unlitMaterial'}}""";

    private FabricSquare() {}

    /** The square shows a formula, in which the material is called {@code fabric}. */
    public static Rig showing(String fabric, String formula) {
        ObjectNode effect = EffectJson.toJson(FabricImport.read(Rig.json(fabric)));
        effect.withObjectProperty("nodes")
                .remove(List.of("ball", "crate", "strip"))
                .setAll((ObjectNode) Rig.json(NODES));
        effect.withObject("/nodes/paint/inputs").put("color", "=" + formula);
        return new Rig(EffectJson.read(effect), AssetFiles.NONE);
    }
}
