package io.embercast.engine.video;

import java.nio.IntBuffer;
import java.util.Optional;
import java.util.stream.Stream;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.Pointer;
import org.lwjgl.system.SharedLibrary;

/**
 * The system's own OpenH264. The copy inside FFmpeg's jar is built without its assembly, and takes twice as long.
 *
 * @param minorVersion of version 2
 */
record OpenH264(SharedLibrary library, int minorVersion) {
    /** {@link OpenH264Session} knows the structures of these versions, on 64-bit machines. */
    private static final int OLDEST_MINOR = 2;

    private static final int NEWEST_MINOR = 6;

    private static final Optional<OpenH264> SYSTEM = Stream.of(
                    "libopenh264.so.8", "libopenh264.so.7", "libopenh264.so.6")
            .flatMap(name -> load(name).stream())
            .findFirst();

    /** Throws a {@link VideoException} if there is none of a known version. */
    static OpenH264 ofSystem() {
        return SYSTEM.orElseThrow(() -> new VideoException("This system has no OpenH264 from 2.2 to 2.6"));
    }

    private static Optional<OpenH264> load(String name) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            SharedLibrary library = APIUtil.apiCreateLibrary(name);
            long getVersion = library.getFunctionAddress("WelsGetCodecVersionEx");
            IntBuffer version = stack.callocInt(4);
            if (getVersion != 0) {
                JNI.invokePV(MemoryUtil.memAddress(version), getVersion);
            }
            int minor = version.get(1);
            boolean isKnown = Pointer.BITS64 && version.get(0) == 2 && minor >= OLDEST_MINOR && minor <= NEWEST_MINOR;
            return isKnown ? Optional.of(new OpenH264(library, minor)) : Optional.empty();
        } catch (UnsatisfiedLinkError absent) {
            return Optional.empty();
        }
    }

    /** The address of a new {@code ISVCEncoder}. */
    long createEncoder() {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer encoder = stack.callocPointer(1);
            if (JNI.invokePI(encoder.address(), library.getFunctionAddress("WelsCreateSVCEncoder")) != 0
                    || encoder.get(0) == 0) {
                throw new VideoException("The system's OpenH264 makes no encoder");
            }
            return encoder.get(0);
        }
    }

    void destroyEncoder(long encoder) {
        JNI.invokePV(encoder, library.getFunctionAddress("WelsDestroySVCEncoder"));
    }
}
