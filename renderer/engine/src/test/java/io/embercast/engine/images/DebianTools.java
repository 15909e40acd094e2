package io.embercast.engine.images;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs the system's ffmpeg, ffprobe and ImageMagick, which share no build with the code under test. */
public final class DebianTools {
    private DebianTools() {}

    /** Runs a command, split at spaces, in {@code folder}. Returns its standard output; anything on stderr fails. */
    public static byte[] run(Path folder, String command) throws IOException {
        Path errors = folder.resolve("stderr.txt");
        byte[] output = output(new ProcessBuilder().redirectError(errors.toFile()), folder, command);
        assertThat(Files.readString(errors)).as(command).isEmpty();
        return output;
    }

    /** Standard output and standard error together. */
    public static String text(Path folder, String command) throws IOException {
        byte[] output = output(new ProcessBuilder().redirectErrorStream(true), folder, command);
        return new String(output, StandardCharsets.UTF_8).strip();
    }

    /** Every frame of a file, one after another, as ffmpeg decodes them. */
    public static byte[] decode(Path folder, String file, String pixelFormat) throws IOException {
        return run(
                folder,
                "ffmpeg -nostdin -v error -i " + file + " -vsync passthrough -sws_flags accurate_rnd+full_chroma_int"
                        + " -f rawvideo -pix_fmt " + pixelFormat + " -");
    }

    private static byte[] output(ProcessBuilder builder, Path folder, String command) throws IOException {
        Process process =
                builder.command(command.split(" ")).directory(folder.toFile()).start();
        byte[] output = process.getInputStream().readAllBytes();
        assertThat(process.onExit().join().exitValue()).as(command).isZero();
        return output;
    }
}
