package io.embercast.engine.models;

import io.embercast.engine.models.Geometry.Attribute;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.joml.Matrix4d;
import org.joml.Vector3d;

/** Where the nodes of a model are at a time of a clip, and the weights of its morph targets. */
public final class Pose {
    private final Matrix4d[] modelFromNode;
    private final Map<Integer, double[]> weights = new HashMap<>();

    public Pose(Model model, Clip clip, double seconds) {
        this(model, clip, seconds, 0);
    }

    /** The pose a moment later, to take a speed from. No key is passed on the way. */
    public Pose(Model model, Clip clip, double seconds, double moment) {
        Map<Integer, Map<Channel.Property, double[]>> moved = new HashMap<>();
        for (Channel channel : clip.channels()) {
            double[] value = channel.valueAt(seconds, moment);
            if (channel.property() == Channel.Property.WEIGHTS) {
                weights.put(channel.node(), value);
            } else {
                moved.computeIfAbsent(channel.node(), node -> new EnumMap<>(Channel.Property.class))
                        .put(channel.property(), value);
            }
        }
        modelFromNode = new Matrix4d[model.nodes().size()];
        for (int i = 0; i < modelFromNode.length; i++) {
            Model.Joint node = model.nodes().get(i);
            Map<Channel.Property, double[]> values = moved.get(i);
            Matrix4d local = values == null ? new Matrix4d(node.parentFromNode()) : compose(node, values);
            modelFromNode[i] = node.parent() < 0 ? local : modelFromNode[node.parent()].mul(local, local);
        }
    }

    private static Matrix4d compose(Model.Joint rest, Map<Channel.Property, double[]> values) {
        double[] translation = values.get(Channel.Property.TRANSLATION);
        double[] rotation = values.get(Channel.Property.ROTATION);
        double[] scale = values.get(Channel.Property.SCALE);
        return new Matrix4d()
                .translationRotateScale(
                        translation == null ? rest.translation() : new Vector3d(translation),
                        rotation == null ? rest.rotation() : Channel.quaternion(rotation),
                        scale == null ? rest.scale() : new Vector3d(scale));
    }

    public Matrix4d modelFromMesh(Primitive.Bone bone) {
        return modelFromNode[bone.node()].mul(bone.nodeFromMesh(), new Matrix4d());
    }

    public double morphWeight(Primitive primitive, int morph) {
        double[] played = weights.get(primitive.node());
        return played != null && morph < played.length
                ? played[morph]
                : primitive.geometry().morphs().get(morph).restWeight();
    }

    /** The vertices of a primitive in the model's space, three numbers each. */
    public float[] positions(Primitive primitive) {
        Geometry geometry = primitive.geometry();
        float[] positions = geometry.get(Attribute.POSITION).clone();
        for (int morph = 0; morph < geometry.morphs().size(); morph++) {
            float[] offsets = geometry.morphs().get(morph).get(Attribute.POSITION);
            positions = Frames.plus(positions, offsets, (float) morphWeight(primitive, morph));
        }
        List<Matrix4d> bones =
                primitive.bones().stream().map(this::modelFromMesh).toList();
        float[] joints = geometry.get(Attribute.JOINTS);
        float[] shares = geometry.get(Attribute.WEIGHTS);
        int influences = geometry.width(Attribute.JOINTS);
        for (int vertex = 0; vertex < geometry.vertices(); vertex++) {
            Vector3d sum =
                    influences == 0 ? bones.get(0).transformPosition(Frames.at(positions, vertex)) : new Vector3d();
            for (int i = influences * vertex; i < influences * (vertex + 1); i++) {
                sum.fma(shares[i], bones.get((int) joints[i]).transformPosition(Frames.at(positions, vertex)));
            }
            for (int axis = 0; axis < 3; axis++) {
                positions[3 * vertex + axis] = (float) sum.get(axis);
            }
        }
        return positions;
    }
}
