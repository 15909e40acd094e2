package io.embercast.engine.models;

import io.embercast.engine.models.Geometry.Attribute;
import io.embercast.graph.problems.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;

/** Refuses a model that shaders could not read safely, and brings one that they can into the form that they expect. */
final class Checks {
    private Checks() {}

    static Model passed(Model model) {
        requireSize(model.primitives());
        Pose rest = new Pose(model, Clip.REST, 0);
        IdentityHashMap<Geometry, Geometry> completed = new IdentityHashMap<>();
        List<Primitive> primitives = new ArrayList<>();
        for (Primitive it : model.primitives()) {
            if (it.geometry().triangles() > 0) {
                check(it);
                Geometry geometry = completed.computeIfAbsent(it.geometry(), raw -> Frames.completed(balanced(raw)));
                boolean isMirrored = rest.modelFromMesh(it.bones().get(0)).determinant3x3() < 0;
                primitives.add(new Primitive(
                        it.name(), isMirrored ? rewound(geometry) : geometry, it.material(), it.node(), it.bones()));
            }
        }
        if (primitives.isEmpty()) {
            throw new ModelException("it has no triangles");
        }
        requireSize(primitives);
        Extent extent = Extent.of(primitives, rest);
        if (!extent.min().isFinite() || !extent.max().isFinite()) {
            throw new ModelException("its nodes place it at no finite position");
        }
        return new Model(model.nodes(), primitives, model.clips(), model.warnings());
    }

    /** A morph target takes as much room as the vertices that it moves. */
    private static void requireSize(List<Primitive> primitives) {
        Model.requireSize(
                primitives.stream()
                        .map(Primitive::geometry)
                        .mapToLong(it -> it.vertices() * (1L + it.morphs().size() / 2))
                        .sum(),
                primitives.stream().mapToLong(it -> it.geometry().triangles()).sum());
    }

    private static void check(Primitive primitive) {
        Geometry geometry = primitive.geometry();
        String mesh = "its mesh " + Words.quote(primitive.name());
        for (int index : geometry.indices()) {
            if (index < 0 || index >= geometry.vertices()) {
                throw new ModelException(mesh + " uses vertex " + index + " of " + geometry.vertices());
            }
        }
        for (float coordinate : geometry.get(Attribute.POSITION)) {
            if (!Float.isFinite(coordinate)) {
                throw new ModelException(mesh + " has a position that is not a finite number");
            }
        }
        for (float joint : geometry.get(Attribute.JOINTS)) {
            if (!(joint >= 0 && joint < primitive.bones().size())) {
                throw new ModelException(mesh + " uses joint " + (int) joint + " of "
                        + primitive.bones().size());
            }
        }
    }

    /** With weights that add up to 1 at each vertex. */
    private static Geometry balanced(Geometry geometry) {
        float[] weights = geometry.get(Attribute.WEIGHTS).clone();
        int width = geometry.width(Attribute.WEIGHTS);
        for (int first = 0; first < weights.length; first += width) {
            float sum = 0;
            for (int i = 0; i < width; i++) {
                sum += weights[first + i];
            }
            for (int i = 0; i < width; i++) {
                weights[first + i] = sum > 0 ? weights[first + i] / sum : i == 0 ? 1 : 0;
            }
        }
        return geometry.with(Attribute.WEIGHTS, weights);
    }

    private static Geometry rewound(Geometry geometry) {
        int[] indices = geometry.indices();
        int[] reversed = new int[indices.length];
        Arrays.setAll(reversed, i -> indices[i + 2 - 2 * (i % 3)]);
        return new Geometry(geometry.attributes(), reversed, geometry.morphs());
    }
}
