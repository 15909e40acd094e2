package io.embercast.server.testing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;

/** Sounds that the system's FFmpeg makes and reads. */
public final class Sounds {
    public static final int RATE = 48_000;

    private Sounds() {}

    /** Writes a formula of {@code t} in the format that the file's name asks for. */
    public static Path make(Path file, String formula, int rate, double seconds)
            throws IOException, InterruptedException {
        String source = "aevalsrc='" + formula + "':s=" + rate + ":d=" + seconds;
        Ffmpeg.run("ffmpeg -v error -f lavfi", source, "-b:a " + Math.min(256_000, 6 * rate) + " " + file);
        return file;
    }

    /** One side of a file's sound, from the time 0 of its picture. */
    public static float[] samples(Path file, int channel) throws IOException, InterruptedException {
        byte[] raw = Ffmpeg.run(
                "ffmpeg -v error", file.toString(), "-af pan=mono|c0=c" + channel + " -ar " + RATE + " -f f32le -");
        FloatBuffer buffer = ByteBuffer.wrap(raw).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        float[] samples = new float[buffer.remaining()];
        buffer.get(samples);
        return samples;
    }
}
