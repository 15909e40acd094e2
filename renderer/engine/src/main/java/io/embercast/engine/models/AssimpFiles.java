package io.embercast.engine.models;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.assimp.Assimp.AI_CONFIG_IMPORT_NO_SKELETON_MESHES;
import static org.lwjgl.assimp.Assimp.AI_CONFIG_PP_GSN_MAX_SMOOTHING_ANGLE;
import static org.lwjgl.assimp.Assimp.AI_CONFIG_PP_LBW_MAX_WEIGHTS;
import static org.lwjgl.assimp.Assimp.aiCreatePropertyStore;
import static org.lwjgl.assimp.Assimp.aiGetErrorString;
import static org.lwjgl.assimp.Assimp.aiImportFileExWithProperties;
import static org.lwjgl.assimp.Assimp.aiOrigin_CUR;
import static org.lwjgl.assimp.Assimp.aiOrigin_SET;
import static org.lwjgl.assimp.Assimp.aiReleaseImport;
import static org.lwjgl.assimp.Assimp.aiReleasePropertyStore;
import static org.lwjgl.assimp.Assimp.aiReturn_FAILURE;
import static org.lwjgl.assimp.Assimp.aiReturn_SUCCESS;
import static org.lwjgl.assimp.Assimp.aiSetImportPropertyFloat;
import static org.lwjgl.assimp.Assimp.aiSetImportPropertyInteger;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.assimp.AIFace;
import org.lwjgl.assimp.AIFile;
import org.lwjgl.assimp.AIFileIO;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIPropertyStore;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.StructBuffer;

/** The file system that Assimp sees. It holds what a function gives it, and nothing of the disk. */
final class AssimpFiles implements AutoCloseable {
    private final Function<String, Optional<byte[]>> source;
    private final Map<String, Optional<byte[]>> fetched = new HashMap<>();
    private final Map<Long, ByteBuffer> open = new HashMap<>();
    private final AIFile prototype = AIFile.calloc()
            .ReadProc(this::read)
            .TellProc(file -> content(file).position())
            .FileSizeProc(file -> content(file).limit())
            .SeekProc(this::seek);
    private final AIFileIO system = AIFileIO.calloc()
            .OpenProc((unused, name, mode) -> open(MemoryUtil.memUTF8(name)))
            .CloseProc((unused, file) -> close(file));

    /** An exception must not pass through native code, so it waits here. */
    private @Nullable ModelException failure;

    private AssimpFiles(Function<String, Optional<byte[]>> source) {
        this.source = source;
    }

    /** Imports a file, with Assimp's steps of post-processing, and copies what is wanted out of the scene. */
    static <T> T load(String name, int steps, Function<String, Optional<byte[]>> source, Function<AIScene, T> copy) {
        AIPropertyStore settings = requireNonNull(aiCreatePropertyStore());
        aiSetImportPropertyInteger(settings, AI_CONFIG_PP_LBW_MAX_WEIGHTS, 8);
        aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
        aiSetImportPropertyFloat(settings, AI_CONFIG_PP_GSN_MAX_SMOOTHING_ANGLE, 40);
        try (AssimpFiles files = new AssimpFiles(source)) {
            AIScene scene = aiImportFileExWithProperties(name, steps, files.system, settings);
            try {
                if (files.failure != null) {
                    throw files.failure;
                }
                if (scene == null) {
                    throw new ModelException("it is damaged or cut short (" + aiGetErrorString() + ")");
                }
                return copy.apply(scene);
            } finally {
                aiReleaseImport(scene);
            }
        } finally {
            aiReleasePropertyStore(settings);
        }
    }

    private long open(String name) {
        try {
            return fetched.computeIfAbsent(name, source)
                    .map(content -> {
                        long file = AIFile.malloc().set(prototype).address();
                        open.put(file, ByteBuffer.wrap(content));
                        return file;
                    })
                    .orElse(0L);
        } catch (ModelException e) {
            failure = e;
            return 0;
        }
    }

    private ByteBuffer content(long file) {
        return requireNonNull(open.get(file));
    }

    private long read(long file, long target, long size, long count) {
        ByteBuffer content = content(file);
        long items = size <= 0 ? 0 : Math.min(count, content.remaining() / size);
        int bytes = (int) (items * size);
        if (bytes > 0) {
            MemoryUtil.memByteBuffer(target, bytes).put(content.slice(content.position(), bytes));
            content.position(content.position() + bytes);
        }
        return items;
    }

    private int seek(long file, long offset, int origin) {
        ByteBuffer content = content(file);
        long position =
                offset + (origin == aiOrigin_SET ? 0 : origin == aiOrigin_CUR ? content.position() : content.limit());
        if (position < 0 || position > content.limit()) {
            return aiReturn_FAILURE;
        }
        content.position((int) position);
        return aiReturn_SUCCESS;
    }

    private void close(long file) {
        open.remove(file);
        MemoryUtil.nmemFree(file);
    }

    @Override
    public void close() {
        open.keySet().forEach(MemoryUtil::nmemFree);
        Stream.of(
                        prototype.ReadProc(),
                        prototype.TellProc(),
                        prototype.FileSizeProc(),
                        prototype.SeekProc(),
                        system.OpenProc(),
                        system.CloseProc())
                .forEach(callback -> requireNonNull(callback).free());
        prototype.free();
        system.free();
    }

    /** The structures behind one of Assimp's arrays of pointers. */
    static <T> List<T> each(@Nullable PointerBuffer pointers, LongFunction<T> wrap) {
        return pointers == null
                ? List.of()
                : IntStream.range(0, pointers.limit())
                        .mapToObj(i -> wrap.apply(pointers.get(i)))
                        .toList();
    }

    /** The first numbers of each of the structures in one of Assimp's arrays. */
    static float[] floats(@Nullable StructBuffer<?, ?> structures, int width) {
        if (structures == null) {
            return new float[0];
        }
        int stride = structures.sizeof() / Float.BYTES;
        FloatBuffer all = MemoryUtil.memFloatBuffer(structures.address(), stride * structures.remaining());
        float[] numbers = new float[width * structures.remaining()];
        for (int i = 0; i < structures.remaining(); i++) {
            all.get(stride * i, numbers, width * i, width);
        }
        return numbers;
    }

    static int[] triangles(AIMesh mesh) {
        IntStream.Builder indices = IntStream.builder();
        for (AIFace face : mesh.mFaces()) {
            if (face.mNumIndices() == 3) {
                IntBuffer corners = face.mIndices();
                indices.add(corners.get(0)).add(corners.get(1)).add(corners.get(2));
            }
        }
        return indices.build().toArray();
    }
}
