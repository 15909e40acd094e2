package io.embercast.server.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The system's FFmpeg, as an independent reader of the files that Embercast writes. */
public final class Ffmpeg {
    private Ffmpeg() {}

    /** Such as `h264,64,36,yuv420p,5`: the codec, the size, the pixel format and the number of frames. */
    public static String describe(Path file) throws IOException, InterruptedException {
        String options =
                "-count_frames -of csv=p=0 -show_entries stream=codec_name,width,height,pix_fmt,nb_read_frames";
        return new String(run("ffprobe -v error " + options, file, ""), UTF_8).strip();
    }

    /** Red, green, blue and alpha, from 0 to 255, at a pixel of the first frame. */
    public static int[] pixel(Path file, int x, int y) throws IOException, InterruptedException {
        // FFmpeg's own VP9 decoder drops alpha.
        String decoder = file.toString().endsWith(".webm") ? " -c:v libvpx-vp9" : "";
        String crop = "-vf format=rgba,crop=1:1:" + x + ":" + y;
        byte[] rgba = run("ffmpeg -v error" + decoder, file, crop + " -frames:v 1 -f rawvideo -");
        return IntStream.range(0, 4).map(channel -> rgba[channel] & 0xff).toArray();
    }

    /** Red, green, blue and alpha at a pixel of an EXR, as they are stored. */
    public static float[] floats(Path file, int width, int x, int y) throws IOException, InterruptedException {
        FloatBuffer planes = ByteBuffer.wrap(run("ffmpeg -v error", file, "-pix_fmt gbrapf32le -f rawvideo -"))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        int plane = planes.capacity() / 4;
        int at = y * width + x;
        return new float[] {
            planes.get(2 * plane + at), planes.get(at), planes.get(plane + at), planes.get(3 * plane + at)
        };
    }

    private static byte[] run(String before, Path file, String after) throws IOException, InterruptedException {
        return run(before, file.toString(), after);
    }

    static byte[] run(String before, String input, String after) throws IOException, InterruptedException {
        var command = new ArrayList<>(List.of(before.split(" ")));
        command.addAll(List.of("-i", input));
        command.addAll(after.isEmpty() ? List.of() : List.of(after.split(" ")));
        Process process = new ProcessBuilder(command).start();
        byte[] output = process.getInputStream().readAllBytes();
        assertThat(process.getErrorStream()).hasContent("");
        assertThat(process.waitFor()).isZero();
        return output;
    }
}
