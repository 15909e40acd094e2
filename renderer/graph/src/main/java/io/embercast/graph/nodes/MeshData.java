package io.embercast.graph.nodes;

import java.util.List;
import java.util.Set;

/**
 * A mesh data texture.
 *
 * @param tiles the meshes of each tile; where their UVs overlap, the first counts
 * @param attributes those that are switched on
 */
public record MeshData(List<List<MovingModel>> tiles, int resolution, Set<String> attributes) {}
