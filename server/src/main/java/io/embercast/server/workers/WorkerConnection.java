package io.embercast.server.workers;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.UnsafeByteOperations;
import io.embercast.protocol.v1.Codec;
import io.embercast.protocol.worker.v1.FromWorker;
import io.embercast.protocol.worker.v1.ToWorker;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;

/** Length-prefixed messages to and from one worker. One thread may read while another writes. */
final class WorkerConnection implements AutoCloseable {
    /** Holds nearly any frame of video. */
    private static final int READ_BUFFER_BYTES = 512 << 10;

    private static final int WRITE_BUFFER_BYTES = 16 << 10;

    private final SocketChannel channel;
    /** On the heap, since protobuf copies from any other buffer. */
    private final ByteBuffer incoming = ByteBuffer.allocate(READ_BUFFER_BYTES).flip();

    private final ByteBuffer outgoing = ByteBuffer.allocateDirect(WRITE_BUFFER_BYTES);

    WorkerConnection(SocketChannel channel) {
        this.channel = channel;
    }

    /** A video frame's data lies where it arrived, and is overwritten by the next call. */
    FromWorker read() throws IOException {
        int size = 0;
        for (int shift = 0, next = 0x80; (next & 0x80) != 0; shift += 7) {
            fill(1);
            next = incoming.get();
            size |= (next & 0x7f) << shift;
        }
        if (size < 0 || size > incoming.capacity()) {
            return FromWorker.parseFrom(gather(size));
        }
        ByteString bytes = take(size);
        CodedInputStream inPlace = bytes.newCodedInput();
        inPlace.enableAliasing(true);
        FromWorker message = FromWorker.parseFrom(inPlace);
        boolean isVideo = message.hasStreamPicture()
                && message.getStreamPicture().getPicture().getCodec() != Codec.CODEC_PNG;
        return isVideo ? message : FromWorker.parseFrom(bytes.toByteArray());
    }

    /** Piece by piece, so that only bytes that do come take memory. */
    private ByteString gather(int size) throws IOException {
        if (size < 0) {
            throw new IOException("A message claims a negative length.");
        }
        ByteString whole = ByteString.EMPTY;
        while (whole.size() < size) {
            whole = whole.concat(ByteString.copyFrom(
                    take(Math.min(size - whole.size(), incoming.capacity())).asReadOnlyByteBuffer()));
        }
        return whole;
    }

    private ByteString take(int size) throws IOException {
        fill(size);
        ByteBuffer taken = incoming.slice(incoming.position(), size);
        incoming.position(incoming.position() + size);
        return UnsafeByteOperations.unsafeWrap(taken);
    }

    private void fill(int wanted) throws IOException {
        if (incoming.remaining() < wanted) {
            incoming.compact();
            while (incoming.position() < wanted) {
                if (channel.read(incoming) < 0) {
                    throw new EOFException("The worker closed its end.");
                }
            }
            incoming.flip();
        }
    }

    void write(ToWorker message) throws IOException {
        int length = CodedOutputStream.computeMessageSizeNoTag(message);
        ByteBuffer bytes = length <= outgoing.capacity() ? outgoing.clear() : ByteBuffer.allocate(length);
        CodedOutputStream output = CodedOutputStream.newInstance(bytes);
        output.writeMessageNoTag(message);
        output.flush();
        for (bytes.flip(); bytes.hasRemaining(); ) {
            channel.write(bytes);
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
