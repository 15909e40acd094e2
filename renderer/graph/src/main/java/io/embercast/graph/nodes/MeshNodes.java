package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.node;

import java.util.List;

/** The mesh, which shows a model in the scene. */
final class MeshNodes {
    static final List<NodeType> ALL = List.of(node(Kind.MESH, "mesh", "A model or a built-in shape.")
            .input("source", PortType.MODEL, "=sphereMesh()", "A model asset, a clip or a shape.")
            .with(MaterialNodes::drawn)
            .optional("instances", PortType.INT, "Draws it this many times, in one call.")
            .input(
                    "instanceTransform",
                    PortType.MAT4,
                    "=transform()",
                    "Places each copy in the mesh, by surface.instance and random().")
            .with(SceneNodes::placed)
            .assembled());

    private MeshNodes() {}
}
