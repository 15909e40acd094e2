package io.embercast.vdb.files;

import io.embercast.vdb.AnyGrid;
import io.embercast.vdb.Grid;
import java.nio.file.Path;
import java.util.List;

/** Writes {@code .nvdb} files, which keep no metadata. Immutable: each {@code with} method gives a changed copy. */
public final class NanoVdbWriter {
    private static final int MAX_GRIDS = 0xffff;

    private final Compression compression;
    private final Quantization quantization;
    private final double tolerance;

    /** With no codec, which every build of NanoVDB reads, and full precision. */
    public NanoVdbWriter() {
        this(Compression.NONE, Quantization.NONE, 0.001);
    }

    private NanoVdbWriter(Compression compression, Quantization quantization, double tolerance) {
        this.compression = compression;
        this.quantization = quantization;
        this.tolerance = tolerance;
    }

    public NanoVdbWriter withCompression(Compression newCompression) {
        return new NanoVdbWriter(newCompression, quantization, tolerance);
    }

    /** Applies to float and half grids; others stay exact. */
    public NanoVdbWriter withQuantization(Quantization newQuantization) {
        return new NanoVdbWriter(compression, newQuantization, tolerance);
    }

    /** The absolute error that {@link Quantization#FPN} allows itself: 0.001 unless set. */
    public NanoVdbWriter withTolerance(double newTolerance) {
        if (!(newTolerance >= 0)) {
            throw new IllegalArgumentException("A tolerance cannot be " + newTolerance);
        }
        return new NanoVdbWriter(compression, quantization, newTolerance);
    }

    /** Replaces the file once the new one is whole. */
    public void write(Path path, List<? extends AnyGrid> anyGrids) {
        List<Grid> grids = anyGrids.stream().map(grid -> voxelsOf(grid, path)).toList();
        requireCount(path, grids);
        NewFile.write(path, file -> {
            List<NanoGridWriter> writers =
                    grids.stream().map(grid -> writer(file, grid)).toList();
            long[] storedBytes = new long[grids.size()];
            file.append(header(writers, storedBytes));
            for (int index = 0; index < storedBytes.length; index++) {
                long start = file.size();
                append(file, writers.get(index).buffer(0, 1));
                storedBytes[index] = file.size() - start;
            }
            file.overwrite(0, header(writers, storedBytes));
        });
    }

    /** Writes bare grid buffers, one after the other and never compressed, as a GPU takes them. */
    public void writeBuffers(Path path, List<Grid> grids) {
        requireCount(path, grids);
        NewFile.write(path, file -> {
            for (int index = 0; index < grids.size(); index++) {
                file.append(writer(file, grids.get(index)).buffer(index, grids.size()));
            }
        });
    }

    private static void requireCount(Path path, List<Grid> grids) {
        if (grids.isEmpty() || grids.size() > MAX_GRIDS) {
            throw new VolumeException(
                    path + ": a NanoVDB file holds 1 to " + MAX_GRIDS + " grids, not " + grids.size());
        }
    }

    private NanoGridWriter writer(NewFile file, Grid grid) {
        return new NanoGridWriter(file, grid, NanoType.holding(grid.valueType(), quantization), tolerance);
    }

    private Output header(List<NanoGridWriter> writers, long[] storedBytes) {
        Output out = new Output();
        out.int64(NanoLayout.MAGIC);
        out.int32(NanoLayout.WRITTEN_VERSION);
        out.int16(writers.size());
        out.int16(NanoLayout.CODECS.indexOf(compression));
        for (int index = 0; index < storedBytes.length; index++) {
            writers.get(index).writeDescriptor(out, compression, storedBytes[index]);
        }
        return out;
    }

    private void append(NewFile file, Output buffer) {
        byte[] bytes = buffer.written().array();
        switch (compression) {
            case NONE -> file.append(buffer);
            case ZIP -> appendChunk(file, Zlib.pack(bytes, buffer.size()));
            case BLOSC -> {
                for (long from = 0; from < buffer.size(); from += NanoLayout.BLOSC_CHUNK_BYTES) {
                    int count = (int) Math.min(buffer.size() - from, NanoLayout.BLOSC_CHUNK_BYTES);
                    appendChunk(file, BloscEncoder.pack(bytes, (int) from, count));
                }
            }
        }
    }

    private static void appendChunk(NewFile file, Output chunk) {
        Output length = new Output();
        length.int64(chunk.size());
        file.append(length);
        file.append(chunk);
    }

    private static Grid voxelsOf(AnyGrid grid, Path path) {
        if (grid instanceof Grid voxels) {
            return voxels;
        }
        throw new VolumeException(
                path + ", grid " + Input.quote(grid.name()) + ": points can be written to .vdb, but not to .nvdb");
    }
}
