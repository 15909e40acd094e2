package io.embercast.engine.models;

import static io.embercast.engine.models.AssimpFiles.each;
import static io.embercast.engine.models.AssimpFiles.floats;
import static java.util.Objects.requireNonNull;
import static org.lwjgl.assimp.Assimp.aiProcess_GenSmoothNormals;
import static org.lwjgl.assimp.Assimp.aiProcess_GlobalScale;
import static org.lwjgl.assimp.Assimp.aiProcess_JoinIdenticalVertices;
import static org.lwjgl.assimp.Assimp.aiProcess_LimitBoneWeights;
import static org.lwjgl.assimp.Assimp.aiProcess_Triangulate;
import static org.lwjgl.assimp.Assimp.aiProcess_ValidateDataStructure;

import io.embercast.engine.models.Geometry.Attribute;
import io.embercast.graph.document.TextEncodings;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.joml.Matrix4d;
import org.lwjgl.assimp.AIAnimMesh;
import org.lwjgl.assimp.AIBone;
import org.lwjgl.assimp.AIMatrix4x4;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AINode;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AIVertexWeight;
import org.lwjgl.system.MemoryUtil;

/** Reads FBX and OBJ through Assimp. */
final class AssimpReader {
    private static final String ALIAS = "(the model).";
    private static final int STEPS = aiProcess_Triangulate
            | aiProcess_JoinIdenticalVertices
            | aiProcess_GenSmoothNormals
            | aiProcess_LimitBoneWeights
            | aiProcess_GlobalScale
            | aiProcess_ValidateDataStructure;

    private final List<AINode> sources = new ArrayList<>();
    private final List<Model.Joint> nodes = new ArrayList<>();
    private final Map<String, Integer> nodesByName = new HashMap<>();

    private AssimpReader(AINode root) {
        add(root, -1);
        for (int i = 0; i < sources.size(); i++) {
            for (AINode child : each(sources.get(i).mChildren(), AINode::create)) {
                add(child, i);
            }
        }
    }

    private void add(AINode node, int parent) {
        nodesByName.putIfAbsent(node.mName().dataString(), nodes.size());
        sources.add(node);
        nodes.add(Model.Joint.of(parent, matrix(node.mTransformation())));
    }

    static Model read(byte[] content, ModelFormat format, Companions companions) {
        String name = ALIAS + format.name().toLowerCase(Locale.ROOT);
        // When a material library is missing, Assimp tries one under the name that it knows the model by.
        Function<String, Optional<byte[]>> files = wanted -> wanted.contains(ALIAS)
                ? Optional.of(content).filter(it -> wanted.equals(name))
                : companions.optional(wanted).map(TextEncodings::narrowed);
        return AssimpFiles.load(
                name,
                STEPS,
                files,
                scene -> new AssimpReader(requireNonNull(scene.mRootNode())).copy(scene, companions));
    }

    private Model copy(AIScene scene, Companions companions) {
        AssimpMaterials materials = new AssimpMaterials(scene, companions);
        List<AIMesh> meshes = each(scene.mMeshes(), AIMesh::create);
        List<Geometry> geometries = meshes.stream().map(AssimpReader::geometry).toList();
        List<Primitive> primitives = new ArrayList<>();
        for (int node = 0; node < sources.size(); node++) {
            IntBuffer used = sources.get(node).mMeshes();
            while (used != null && used.hasRemaining()) {
                int index = used.get();
                AIMesh mesh = meshes.get(index);
                primitives.add(new Primitive(
                        sources.get(node).mName().dataString(),
                        geometries.get(index),
                        materials.get(mesh.mMaterialIndex()),
                        node,
                        bones(mesh, node)));
            }
        }
        return new Model(nodes, primitives, AssimpClips.of(scene, nodesByName), companions.warnings());
    }

    /** The first is the mesh's own node, which carries the vertices that no bone does. */
    private List<Primitive.Bone> bones(AIMesh mesh, int node) {
        List<Primitive.Bone> bones = new ArrayList<>(Primitive.rigid(node));
        for (AIBone bone : each(mesh.mBones(), AIBone::create)) {
            Integer joint = nodesByName.get(bone.mName().dataString());
            bones.add(joint == null ? bones.get(0) : new Primitive.Bone(joint, matrix(bone.mOffsetMatrix())));
        }
        return bones;
    }

    private static Geometry geometry(AIMesh mesh) {
        Map<Attribute, float[]> attributes = new EnumMap<>(Attribute.class);
        float[] positions = floats(mesh.mVertices(), 3);
        float[] normals = floats(mesh.mNormals(), 3);
        attributes.put(Attribute.POSITION, positions);
        attributes.put(Attribute.NORMAL, normals);
        attributes.put(Attribute.UV, floats(mesh.mTextureCoords(0), 2));
        attributes.put(Attribute.UV1, floats(mesh.mTextureCoords(1), 2));
        attributes.put(Attribute.COLOR, floats(mesh.mColors(0), 4));
        if (mesh.mNumBones() > 0) {
            addInfluences(mesh, attributes);
        }
        List<Geometry.Morph> morphs = new ArrayList<>();
        for (AIAnimMesh target : each(mesh.mAnimMeshes(), AIAnimMesh::create)) {
            morphs.add(new Geometry.Morph(
                    Map.of(
                            Attribute.POSITION, offsets(floats(target.mVertices(), 3), positions),
                            Attribute.NORMAL, offsets(floats(target.mNormals(), 3), normals)),
                    0));
        }
        return new Geometry(attributes, AssimpFiles.triangles(mesh), morphs);
    }

    private static float[] offsets(float[] moved, float[] rest) {
        return moved.length == rest.length ? Frames.plus(moved, rest, -1) : new float[0];
    }

    private static void addInfluences(AIMesh mesh, Map<Attribute, float[]> attributes) {
        int width = 8;
        float[] joints = new float[width * mesh.mNumVertices()];
        float[] weights = new float[joints.length];
        int[] counts = new int[mesh.mNumVertices()];
        List<AIBone> bones = each(mesh.mBones(), AIBone::create);
        for (int bone = 0; bone < bones.size(); bone++) {
            for (int i = 0; i < bones.get(bone).mNumWeights(); i++) {
                AIVertexWeight share = bones.get(bone).mWeights().get(i);
                int vertex = share.mVertexId();
                if (share.mWeight() > 0 && counts[vertex] < width) {
                    joints[width * vertex + counts[vertex]] = bone + 1f;
                    weights[width * vertex + counts[vertex]++] = share.mWeight();
                }
            }
        }
        attributes.put(Attribute.JOINTS, joints);
        attributes.put(Attribute.WEIGHTS, weights);
    }

    private static Matrix4d matrix(AIMatrix4x4 rows) {
        return new Matrix4d().set(MemoryUtil.memFloatBuffer(rows.address(), 16)).transpose();
    }
}
