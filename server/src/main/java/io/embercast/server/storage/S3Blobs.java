package io.embercast.server.storage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.CompletedPart;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;

/** Files in a bucket. */
final class S3Blobs implements Blobs {
    /** One request takes 5 GB at most, and a part that fails costs less to send again. */
    static final int PART_BYTES = 16 << 20;

    private final Bucket bucket;
    private final BlobCache cache;
    private final S3Client s3;

    S3Blobs(Bucket bucket, BlobCache cache) {
        this.bucket = bucket;
        this.cache = cache;
        s3 = bucket.connect();
    }

    @Override
    public void put(String key, Path file) throws IOException {
        try {
            if (Files.size(file) <= PART_BYTES) {
                s3.putObject(to -> to.bucket(bucket.name()).key(full(key)), RequestBody.fromFile(file));
            } else {
                putInParts(full(key), file);
            }
        } catch (SdkException | UncheckedIOException failure) {
            throw failed("write " + key + " to", failure);
        }
    }

    private void putInParts(String key, Path file) throws IOException {
        String name = bucket.name();
        String upload = s3.createMultipartUpload(to -> to.bucket(name).key(key)).uploadId();
        try {
            var parts = new ArrayList<CompletedPart>();
            long size = Files.size(file);
            for (long start = 0; start < size; start += PART_BYTES) {
                int number = parts.size() + 1;
                String tag = s3.uploadPart(
                                to -> to.bucket(name).key(key).uploadId(upload).partNumber(number),
                                part(file, start, Math.min(PART_BYTES, size - start)))
                        .eTag();
                parts.add(CompletedPart.builder().partNumber(number).eTag(tag).build());
            }
            s3.completeMultipartUpload(
                    to -> to.bucket(name).key(key).uploadId(upload).multipartUpload(all -> all.parts(parts)));
        } catch (IOException | RuntimeException failure) {
            s3.abortMultipartUpload(to -> to.bucket(name).key(key).uploadId(upload));
            throw failure;
        }
    }

    /** Mapped, so that many uploads at once take none of the server's small heap. */
    private static RequestBody part(Path file, long start, long bytes) throws IOException {
        try (var channel = FileChannel.open(file)) {
            ByteBuffer mapped = channel.map(FileChannel.MapMode.READ_ONLY, start, bytes);
            return RequestBody.fromContentProvider(
                    () -> DefaultDataBufferFactory.sharedInstance
                            .wrap(mapped.duplicate())
                            .asInputStream(),
                    bytes,
                    "application/octet-stream");
        }
    }

    @Override
    public boolean contains(String key) throws IOException {
        try {
            s3.headObject(of -> of.bucket(bucket.name()).key(full(key)));
            return true;
        } catch (NoSuchKeyException missing) {
            return false;
        } catch (SdkException | UncheckedIOException failure) {
            throw failed("look for " + key + " in", failure);
        }
    }

    @Override
    public Optional<Path> file(String key) throws IOException {
        return cache.get(key, target -> copy(key, target));
    }

    @Override
    public boolean copy(String key, Path target) throws IOException {
        try {
            long bytes = s3.getObject(of -> of.bucket(bucket.name()).key(full(key)), target)
                    .contentLength();
            if (Files.size(target) != bytes) {
                throw failed("read " + key + " from", new IOException("it was cut short."));
            }
            return true;
        } catch (NoSuchKeyException missing) {
            return false;
        } catch (SdkException | UncheckedIOException failure) {
            throw failed("read " + key + " from", failure);
        }
    }

    @Override
    public void delete(String key) throws IOException {
        try {
            s3.deleteObject(of -> of.bucket(bucket.name()).key(full(key)));
        } catch (SdkException | UncheckedIOException failure) {
            throw failed("delete " + key + " from", failure);
        }
        cache.forget(key);
    }

    @Override
    public List<Entry> list(String folder) throws IOException {
        String prefix = full(folder + "/");
        try {
            return s3
                    .listObjectsV2Paginator(
                            of -> of.bucket(bucket.name()).prefix(prefix).delimiter("/"))
                    .contents()
                    .stream()
                    .map(it -> new Entry(it.key().substring(prefix.length()), it.size(), it.lastModified()))
                    .filter(entry -> !entry.name().isEmpty())
                    .toList();
        } catch (SdkException | UncheckedIOException failure) {
            throw failed("list", failure);
        }
    }

    @Override
    public boolean isRemote() {
        return true;
    }

    private String full(String key) {
        return bucket.prefix() + key;
    }

    private BlobStoreException failed(String act, Exception failure) {
        return new BlobStoreException("Cannot " + act + " " + bucket + ": " + Outages.causeOf(failure), failure);
    }

    @Override
    public void close() {
        s3.close();
    }

    @Override
    public String toString() {
        return bucket.toString();
    }
}
