package io.embercast.engine.worker;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.worker.v1.FromWorker;
import io.embercast.protocol.worker.v1.StreamPicture;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WireTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 110, 127, 128, 16_370, 16_384, 2_100_000})
    void aFrameHeadAndItsDataAreOneMessageToProtobuf(int dataBytes) throws IOException {
        byte[] data = new byte[dataBytes];
        new Random(1).nextBytes(data);
        Picture picture = Picture.newBuilder().setWidth(1280).setRevision(7).build();
        ByteBuffer bytes = ByteBuffer.allocate(dataBytes + 100);

        Wire.putFrameHead(bytes, 3, 70_000, picture, dataBytes);
        bytes.put(data);

        var in = new ByteArrayInputStream(bytes.array(), 0, bytes.position());
        assertThat(FromWorker.parseDelimitedFrom(in).getStreamPicture())
                .isEqualTo(StreamPicture.newBuilder()
                        .setStream(3)
                        .setNumber(70_000)
                        .setPicture(picture.toBuilder().setData(ByteString.copyFrom(data)))
                        .build());
        assertThat(in.available()).isZero();
    }
}
