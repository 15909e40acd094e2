package io.embercast.server.live;

import static com.google.protobuf.CodedOutputStream.computeFloatSize;
import static com.google.protobuf.CodedOutputStream.computeTagSize;
import static com.google.protobuf.CodedOutputStream.computeUInt32Size;
import static com.google.protobuf.CodedOutputStream.computeUInt32SizeNoTag;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.MessageLite;
import com.google.protobuf.WireFormat;
import io.embercast.protocol.v1.Frame;
import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.protocol.v1.StageTimes;
import io.embercast.server.streams.Showing;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Messages as the bytes that a socket takes. */
final class WireMessages {
    private WireMessages() {}

    /** Writes exactly as many bytes as were promised. */
    private interface Writing {
        void to(CodedOutputStream output) throws IOException;
    }

    /**
     * A picture, written once for all its viewers. Protobuf's fields may come in any order, so the few that differ from
     * one viewer to the next go in front of the rest.
     */
    record SharedPicture(ByteBuf allButStages, StageTimes stages) implements Showing.WireForm {
        static SharedPicture of(Picture picture, ByteBufAllocator buffers) {
            return new SharedPicture(bytesOf(picture.toBuilder().clearStages().build(), buffers), picture.getStages());
        }

        /** A ServerMessage with a frame. It takes over one of the caller's holds on this picture. */
        ByteBuf frame(int sequence, float holdMilliseconds, float transferMilliseconds, ByteBufAllocator buffers) {
            int stageBytes = stages.getSerializedSize()
                    + computeFloatSize(StageTimes.HOLD_MILLISECONDS_FIELD_NUMBER, holdMilliseconds)
                    + computeFloatSize(StageTimes.TRANSFER_MILLISECONDS_FIELD_NUMBER, transferMilliseconds);
            int pictureBytes = fieldBytes(Picture.STAGES_FIELD_NUMBER, stageBytes) + allButStages.readableBytes();
            int frameBytes = computeUInt32Size(Frame.SEQUENCE_FIELD_NUMBER, sequence)
                    + fieldBytes(Frame.PICTURE_FIELD_NUMBER, pictureBytes);
            int headBytes = fieldBytes(ServerMessage.FRAME_FIELD_NUMBER, frameBytes) - allButStages.readableBytes();
            ByteBuf head = written(headBytes, buffers, output -> {
                startField(ServerMessage.FRAME_FIELD_NUMBER, frameBytes, output);
                output.writeUInt32(Frame.SEQUENCE_FIELD_NUMBER, sequence);
                startField(Frame.PICTURE_FIELD_NUMBER, pictureBytes, output);
                startField(Picture.STAGES_FIELD_NUMBER, stageBytes, output);
                stages.writeTo(output);
                output.writeFloat(StageTimes.HOLD_MILLISECONDS_FIELD_NUMBER, holdMilliseconds);
                output.writeFloat(StageTimes.TRANSFER_MILLISECONDS_FIELD_NUMBER, transferMilliseconds);
            });
            return Unpooled.wrappedUnmodifiableBuffer(head, allButStages);
        }

        SharedPicture retain() {
            allButStages.retain();
            return this;
        }

        @Override
        public void release() {
            allButStages.release();
        }
    }

    static ByteBuf bytesOf(MessageLite message, ByteBufAllocator buffers) {
        return written(message.getSerializedSize(), buffers, message::writeTo);
    }

    private static int fieldBytes(int field, int contentBytes) {
        return computeTagSize(field) + computeUInt32SizeNoTag(contentBytes) + contentBytes;
    }

    private static void startField(int field, int contentBytes, CodedOutputStream output) throws IOException {
        output.writeTag(field, WireFormat.WIRETYPE_LENGTH_DELIMITED);
        output.writeUInt32NoTag(contentBytes);
    }

    private static ByteBuf written(int size, ByteBufAllocator buffers, Writing writing) {
        ByteBuf buffer = buffers.directBuffer(size);
        try {
            CodedOutputStream output = CodedOutputStream.newInstance(buffer.nioBuffer(0, size));
            writing.to(output);
            output.flush();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return buffer.writerIndex(size);
    }
}
