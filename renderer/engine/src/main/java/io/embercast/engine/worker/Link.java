package io.embercast.engine.worker;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.UnsafeByteOperations;
import io.embercast.protocol.worker.v1.FromWorker;
import io.embercast.protocol.worker.v1.StreamPicture;
import io.embercast.protocol.worker.v1.ToWorker;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The socket to the server. The process ends when it closes, so a worker never outlives its server. */
final class Link {
    private record Letter(ToWorker message, long arrivalNanos) {}

    private static final Letter NUDGE = new Letter(ToWorker.getDefaultInstance(), 0);

    private final SocketChannel socket;
    private final BlockingQueue<Letter> inbox = new LinkedBlockingQueue<>();
    /** Holds nearly any frame of video. */
    private final ByteBuffer outgoing = ByteBuffer.allocateDirect(1 << 20);

    /** Protobuf would copy a frame that is not on the heap into a new array. */
    private byte[] frameBytes = new byte[0];

    private long nanosWaited;

    private Link(SocketChannel socket) {
        this.socket = socket;
    }

    static Link connect(Path socketPath) throws IOException {
        Link link = new Link(SocketChannel.open(UnixDomainSocketAddress.of(socketPath)));
        Thread reader = new Thread(link::readAll, "link");
        reader.setDaemon(true);
        reader.start();
        return link;
    }

    private void readAll() {
        try (InputStream in = new BufferedInputStream(Channels.newInputStream(socket))) {
            // parseDelimitedFrom would take a buffer of 4 kB for each acknowledgement.
            for (int first = in.read(); first >= 0; first = in.read()) {
                byte[] bytes = in.readNBytes(CodedInputStream.readRawVarint32(first, in));
                inbox.add(new Letter(ToWorker.parseFrom(bytes), System.nanoTime()));
            }
        } catch (IOException serverIsGone) {
            // The same end as a clean close.
        }
        Runtime.getRuntime().halt(0);
    }

    /** The next message, or null if none comes in time. It may be empty, after a nudge. */
    @Nullable
    ToWorker receive(long waitNanos) {
        try {
            Letter letter = inbox.poll(waitNanos, TimeUnit.NANOSECONDS);
            if (letter == null) {
                return null;
            }
            nanosWaited = System.nanoTime() - letter.arrivalNanos;
            return letter.message;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** How long the last message lay unread. */
    long nanosWaited() {
        return nanosWaited;
    }

    boolean isQuiet() {
        return inbox.isEmpty();
    }

    boolean hasDocumentWaiting() {
        return hasWaiting(ToWorker::hasDocument);
    }

    /** Whether an edit, a camera move or a command waits, which would put a still picture out of date. */
    boolean hasChangeWaiting() {
        return hasWaiting(it -> it.hasDocument() || it.hasPutStream() || it.hasTransport());
    }

    private boolean hasWaiting(Predicate<ToWorker> kind) {
        return !inbox.isEmpty() && inbox.stream().anyMatch(letter -> kind.test(letter.message));
    }

    /** Wakes the thread that waits in {@link #receive}. */
    void nudge() {
        inbox.add(NUDGE);
    }

    void send(FromWorker.Builder builder) {
        write(builder.build());
    }

    /** Sends a frame whose data is only lent. */
    synchronized void send(StreamPicture.Builder frame, ByteBuffer data) {
        if (frameBytes.length < data.limit()) {
            frameBytes = new byte[2 * data.limit()];
        }
        data.get(0, frameBytes, 0, data.limit());
        frame.getPictureBuilder().setData(UnsafeByteOperations.unsafeWrap(frameBytes, 0, data.limit()));
        write(FromWorker.newBuilder().setStreamPicture(frame).build());
    }

    /** Straight to the channel, since a stream over it would wait for the reading thread's lock. */
    private synchronized void write(FromWorker message) {
        int size = message.getSerializedSize();
        int length = CodedOutputStream.computeUInt32SizeNoTag(size) + size;
        ByteBuffer bytes = length <= outgoing.capacity() ? outgoing.clear() : ByteBuffer.allocate(length);
        try {
            CodedOutputStream output = CodedOutputStream.newInstance(bytes);
            output.writeMessageNoTag(message);
            output.flush();
            for (bytes.flip(); bytes.hasRemaining(); ) {
                socket.write(bytes);
            }
        } catch (IOException serverIsGone) {
            Runtime.getRuntime().halt(0);
        }
    }
}
