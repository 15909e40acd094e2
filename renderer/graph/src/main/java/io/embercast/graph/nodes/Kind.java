package io.embercast.graph.nodes;

import java.util.Set;

/** What a node is, which decides where it may be wired. */
public enum Kind {
    FUNCTION("function", "a value"),
    SCENE("scene", "a scene"),
    CAMERA("camera", "a camera"),
    LIGHT("light", "a light"),
    ENVIRONMENT("environment", "an environment"),
    LIVE_CUBEMAP("liveCubemap", "a live cubemap"),
    RENDER_TEXTURE("renderTexture", "a render texture"),
    GROUP("group", "a group"),
    VOLUME("volume", "a volume"),
    MESH("mesh", "a mesh"),
    TEXT("text", "a text object"),
    MATERIAL("material", "a material"),
    RENDER_STATE("renderState", "a render state"),
    MESH_DATA("meshData", "a mesh data texture"),
    MESH_TILE("meshTile", "a mesh tile"),
    AUDIO_TRACK("audioTrack", "an audio track"),
    POST("post", "a post effect"),
    PARTICLE_SYSTEM("particleSystem", "a particle system"),
    PARTICLE_EVENT("particleEvent", "a particle event"),
    EMIT("emit", "an emit block"),
    /** A block for {@code initialize} alone. */
    INITIALIZE("initialize", "an initialize block"),
    /** A block that serves in {@code initialize} and in {@code update}, before the particle moves. */
    MODIFY("modify", "an initialize or update block"),
    /** An update block that acts before the particle moves. */
    FORCE("force", "an update block"),
    /** An update block that acts after the particle has moved. */
    CONSTRAINT("constraint", "an update block"),
    /** An update block that changes how a particle is shown and leaves what is stored alone. */
    APPEARANCE("appearance", "an update block"),
    OUTPUT("output", "an output block");

    public static final Set<Kind> SCENE_OBJECTS =
            Set.of(CAMERA, LIGHT, ENVIRONMENT, GROUP, VOLUME, MESH, TEXT, PARTICLE_SYSTEM);
    public static final Set<Kind> INITIALIZE_BLOCKS = Set.of(INITIALIZE, MODIFY);
    public static final Set<Kind> UPDATE_BLOCKS = Set.of(MODIFY, FORCE, CONSTRAINT, APPEARANCE);

    private final String word;
    private final String phrase;

    Kind(String word, String phrase) {
        this.word = word;
        this.phrase = phrase;
    }

    public String word() {
        return word;
    }

    /** As it is called in a message. */
    public String phrase() {
        return phrase;
    }

    public boolean canBeMuted() {
        return isBlock() || this == POST;
    }

    public boolean isBlock() {
        return this == EMIT || this == OUTPUT || INITIALIZE_BLOCKS.contains(this) || UPDATE_BLOCKS.contains(this);
    }
}
