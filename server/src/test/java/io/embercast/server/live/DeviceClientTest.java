package io.embercast.server.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Descriptors.FieldDescriptor;
import io.embercast.protocol.v1.Problem;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.protocol.v1.Snapshot;
import io.embercast.protocol.v1.Status;
import io.embercast.server.problems.Problems;
import io.embercast.server.testing.RecordingClient;
import org.junit.jupiter.api.Test;

class DeviceClientTest {
    private final RecordingClient phone = new RecordingClient();
    private final DeviceClient client = new DeviceClient(phone);

    @Test
    void ofEveryKindOfMessageOnlyThoseAboutThePictureArrive() {
        for (FieldDescriptor kind : ServerMessage.getDescriptor().getFields()) {
            ServerMessage.Builder message = ServerMessage.newBuilder();
            client.send(message.setField(kind, message.newBuilderForField(kind).build())
                    .build());
        }
        assertThat(phone.messages)
                .extracting(message -> message.getMessageCase().name())
                .containsExactly("SNAPSHOT", "STATUS", "NOTICE", "PONG");
    }

    @Test
    void thoseQuoteNothingOfTheEffect() {
        Problem ofANode =
                Problem.newBuilder().setCode("missing-asset").setNode("hidden").build();
        client.send(ServerMessage.newBuilder()
                .setSnapshot(Snapshot.newBuilder().setEffectJson("hidden"))
                .build());
        client.send(ServerMessage.newBuilder().setNotice(ofANode).build());
        client.send(ServerMessage.newBuilder()
                .setStatus(Status.newBuilder().addProblems(ofANode).addProblems(Problems.of("server-full", "")))
                .build());
        assertThat(phone.messages.toString()).contains("server-full").doesNotContain("hidden");
    }
}
