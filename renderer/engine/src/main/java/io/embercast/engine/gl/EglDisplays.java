package io.embercast.engine.gl;

import static org.lwjgl.egl.EGL10.EGL_EXTENSIONS;
import static org.lwjgl.egl.EGL10.EGL_NO_DISPLAY;
import static org.lwjgl.egl.EGL10.eglQueryString;
import static org.lwjgl.egl.EXTDeviceDRM.EGL_DRM_DEVICE_FILE_EXT;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lwjgl.PointerBuffer;
import org.lwjgl.egl.EXTDeviceEnumeration;
import org.lwjgl.egl.EXTDeviceQuery;
import org.lwjgl.egl.EXTPlatformDevice;
import org.lwjgl.system.MemoryStack;

/** Finds the displays that need no window system: hardware devices first, and software last. */
final class EglDisplays {
    private static final int EGL_PLATFORM_SURFACELESS_MESA = 0x31DD;
    private static final int MAX_DEVICES = 32;

    private EglDisplays() {}

    static List<Long> bestFirst() {
        String extensions = Objects.requireNonNullElse(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), "");
        List<Long> hardware = new ArrayList<>();
        List<Long> doubles = new ArrayList<>();
        List<Long> software = new ArrayList<>();
        var files = new HashSet<String>();
        if (extensions.contains("EGL_EXT_platform_device") && extensions.contains("EGL_EXT_device_enumeration")) {
            for (long device : devices()) {
                String traits = describe(device, EGL_EXTENSIONS);
                // Mesa lists NVIDIA's GPUs too, after NVIDIA's own driver has.
                String file = traits.contains("EGL_EXT_device_drm") ? describe(device, EGL_DRM_DEVICE_FILE_EXT) : "";
                List<Long> kind = file.isEmpty() || files.add(file) ? hardware : doubles;
                (traits.contains("EGL_MESA_device_software") ? software : kind)
                        .add(display(EXTPlatformDevice.EGL_PLATFORM_DEVICE_EXT, device));
            }
        }
        if (extensions.contains("EGL_MESA_platform_surfaceless")) {
            software.add(0, display(EGL_PLATFORM_SURFACELESS_MESA, 0));
        }
        Gpus.found(hardware.size());
        return Stream.of(Gpus.chosenFirst(hardware), doubles, software)
                .flatMap(List::stream)
                .filter(display -> display != EGL_NO_DISPLAY)
                .toList();
    }

    private static String describe(long device, int name) {
        return Objects.requireNonNullElse(EXTDeviceQuery.eglQueryDeviceStringEXT(device, name), "");
    }

    private static long[] devices() {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer devices = stack.callocPointer(MAX_DEVICES);
            IntBuffer count = stack.callocInt(1);
            EXTDeviceEnumeration.eglQueryDevicesEXT(devices, count);
            return IntStream.range(0, count.get(0)).mapToLong(devices::get).toArray();
        }
    }

    /** Through the raw pointer, since the binding refuses the null that the surfaceless platform wants. */
    private static long display(int platform, long device) {
        long function = org.lwjgl.egl.EGL.getCapabilities().eglGetPlatformDisplayEXT;
        return org.lwjgl.system.JNI.callPPP(platform, device, 0L, function);
    }
}
