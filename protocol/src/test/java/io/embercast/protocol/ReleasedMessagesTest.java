package io.embercast.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import com.google.protobuf.TextFormat;
import io.embercast.protocol.v1.ClientMessage;
import io.embercast.protocol.v1.ServerMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each release leaves every message of the live socket, with all its fields set, as bytes and in the text format. */
class ReleasedMessagesTest {
    @Test
    void theBytesStillMeanTheSame() throws IOException {
        Path root = Path.of(System.getProperty("embercast.root"), "compatibility/releases");
        try (Stream<Path> releases = Files.list(root)) {
            assertThat(releases).isNotEmpty().allSatisfy(release -> {
                List<String> lines = Files.readAllLines(release.resolve("messages.tsv"));
                assertThat(lines).isNotEmpty().allSatisfy(line -> check(line.split("\t")));
            });
        }
    }

    private static void check(String[] senderBytesAndText) throws IOException {
        Message.Builder expected =
                senderBytesAndText[0].equals("client") ? ClientMessage.newBuilder() : ServerMessage.newBuilder();
        byte[] bytes = HexFormat.of().parseHex(senderBytesAndText[1]);
        TextFormat.merge(senderBytesAndText[2], expected);
        Message message = expected.build();

        assertThat(message.getParserForType().parseFrom(bytes)).isEqualTo(message);
    }
}
