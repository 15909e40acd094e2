package io.embercast.engine.worker;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.worker.v1.FromWorker;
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
    private final ByteBuffer outgoing = ByteBuffer.allocateDirect(64 << 10);
    private final ByteBuffer[] headAndData = {outgoing, outgoing};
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
        for (Letter letter : inbox) {
            if (kind.test(letter.message)) {
                return true;
            }
        }
        return false;
    }

    /** Wakes the thread that waits in {@link #receive}. */
    void nudge() {
        inbox.add(NUDGE);
    }

    /** Straight to the channel, since a stream over it would wait for the reading thread's lock. */
    synchronized void send(FromWorker.Builder builder) {
        FromWorker message = builder.build();
        int length = CodedOutputStream.computeMessageSizeNoTag(message);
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

    /** Sends a video frame, whose data goes to the socket from where the encoder left it. */
    synchronized void send(int stream, int number, Picture allButData, ByteBuffer data) {
        try {
            Wire.putFrameHead(outgoing.clear(), stream, number, allButData, data.remaining());
            outgoing.flip();
            headAndData[1] = data;
            while (outgoing.hasRemaining() || data.hasRemaining()) {
                socket.write(headAndData);
            }
        } catch (IOException serverIsGone) {
            Runtime.getRuntime().halt(0);
        }
    }
}
