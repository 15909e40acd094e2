package io.embercast.engine.models;

import static io.embercast.engine.models.AssimpFiles.each;

import io.embercast.engine.models.Channel.Property;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.assimp.AIAnimation;
import org.lwjgl.assimp.AIMeshMorphAnim;
import org.lwjgl.assimp.AIMeshMorphKey;
import org.lwjgl.assimp.AINodeAnim;
import org.lwjgl.assimp.AIQuatKey;
import org.lwjgl.assimp.AIQuaternion;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AIVector3D;
import org.lwjgl.assimp.AIVectorKey;

/** Copies the animations of an Assimp scene, whose keys are joined by straight lines. */
final class AssimpClips {
    private static final double USUAL_TICKS_PER_SECOND = 25;
    private static final double UNSTATED_START_TICKS = 1e10;

    private record Key(double ticks, List<Float> value) {}

    private final List<Channel> channels = new ArrayList<>();
    private final Map<String, Integer> nodes;
    private final double ticksPerSecond;

    private AssimpClips(AIAnimation animation, Map<String, Integer> nodes) {
        this.nodes = nodes;
        ticksPerSecond = animation.mTicksPerSecond() > 0 ? animation.mTicksPerSecond() : USUAL_TICKS_PER_SECOND;
        for (AINodeAnim moves : each(animation.mChannels(), AINodeAnim::create)) {
            String node = moves.mNodeName().dataString();
            add(node, Property.TRANSLATION, keys(moves.mPositionKeys(), AssimpClips::vector));
            add(node, Property.ROTATION, keys(moves.mRotationKeys(), AssimpClips::quaternion));
            add(node, Property.SCALE, keys(moves.mScalingKeys(), AssimpClips::vector));
        }
        for (AIMeshMorphAnim morphs : each(animation.mMorphMeshChannels(), AIMeshMorphAnim::create)) {
            int targets = morphs.mKeys().stream()
                    .flatMapToInt(key ->
                            IntStream.range(0, key.mNumValuesAndWeights()).map(key.mValues()::get))
                    .max()
                    .orElse(0);
            // An FBX channel is named for its node, a star and a number.
            String node = morphs.mName().dataString().replaceFirst("\\*\\d+$", "");
            add(node, Property.WEIGHTS, keys(morphs.mKeys(), key -> weights(key, targets + 1)));
        }
    }

    static List<Clip> of(AIScene scene, Map<String, Integer> nodes) {
        List<Clip> clips = new ArrayList<>();
        for (AIAnimation animation : each(scene.mAnimations(), AIAnimation::create)) {
            clips.add(Clip.named(
                    animation.mName().dataString(), clips.size(), new AssimpClips(animation, nodes).channels));
        }
        return clips;
    }

    private static <T> List<Key> keys(@Nullable Iterable<T> source, Function<T, Key> copy) {
        List<Key> keys = new ArrayList<>();
        if (source != null) {
            source.forEach(key -> keys.add(copy.apply(key)));
        }
        return keys;
    }

    private static Key vector(AIVectorKey key) {
        AIVector3D value = key.mValue();
        return new Key(key.mTime(), List.of(value.x(), value.y(), value.z()));
    }

    private static Key quaternion(AIQuatKey key) {
        AIQuaternion value = key.mValue();
        return new Key(key.mTime(), List.of(value.x(), value.y(), value.z(), value.w()));
    }

    private static Key weights(AIMeshMorphKey key, int targets) {
        List<Float> weights = new ArrayList<>(Collections.nCopies(targets, 0f));
        for (int i = 0; i < key.mNumValuesAndWeights(); i++) {
            weights.set(key.mValues().get(i), (float) key.mWeights().get(i));
        }
        return new Key(key.mTime(), weights);
    }

    private void add(String name, Property property, List<Key> keys) {
        Integer node = nodes.get(name);
        if (node == null || keys.isEmpty()) {
            return;
        }
        FloatBuffer seconds = FloatBuffer.allocate(keys.size());
        FloatBuffer values =
                FloatBuffer.allocate(keys.size() * keys.get(0).value.size());
        // A take that has only blend shapes and no stated start comes out of Assimp 10^10 ticks early.
        double early = keys.get(0).ticks < -UNSTATED_START_TICKS / 2 ? UNSTATED_START_TICKS : 0;
        for (Key key : keys) {
            seconds.put((float) ((key.ticks + early) / ticksPerSecond));
            key.value.forEach(values::put);
        }
        channels.add(new Channel(node, property, Channel.Interpolation.LINEAR, seconds.array(), values.array()));
    }
}
