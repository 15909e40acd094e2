package io.embercast.server.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
import io.embercast.protocol.v1.Camera;
import io.embercast.protocol.v1.ClientMessage;
import io.embercast.protocol.v1.Edit;
import io.embercast.protocol.v1.EditBatch;
import io.embercast.protocol.v1.EditResult;
import io.embercast.protocol.v1.InsertItem;
import io.embercast.protocol.v1.KeyMove;
import io.embercast.protocol.v1.MoveItem;
import io.embercast.protocol.v1.PutAsset;
import io.embercast.protocol.v1.PutNode;
import io.embercast.protocol.v1.PutParameter;
import io.embercast.protocol.v1.RemoveAsset;
import io.embercast.protocol.v1.RemoveItem;
import io.embercast.protocol.v1.RemoveNode;
import io.embercast.protocol.v1.RemoveParameter;
import io.embercast.protocol.v1.ReplaceEffect;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.protocol.v1.ServerMessage.MessageCase;
import io.embercast.protocol.v1.SetInput;
import io.embercast.protocol.v1.Transport;
import io.embercast.protocol.worker.v1.ToWorker;
import io.embercast.server.sessions.Role;
import io.embercast.server.sessions.Session;
import io.embercast.server.testing.OfflineServer;
import io.embercast.server.testing.RecordingClient;
import io.embercast.server.testing.Samples;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConversationTest {
    private final RecordingClient author = new RecordingClient();
    private final RecordingClient colleague = new RecordingClient();
    private OfflineServer server;
    private Path data;
    private Session session;
    private Conversation conversation;

    @BeforeEach
    void connect(@TempDir Path data) throws IOException {
        this.data = data;
        server = new OfflineServer(data);
        session = server.sessions.create(OfflineServer.effect(Samples.sky("#000000")));
        new Conversation(session, colleague, Role.OWNER).start();
        conversation = new Conversation(session, author, Role.OWNER);
        conversation.start();
        say(ClientMessage.newBuilder().setView(Samples.view(64, 64)));
        author.messages.clear();
        colleague.messages.clear();
    }

    @AfterEach
    void stop() throws IOException {
        server.close();
    }

    @Test
    void anEditReachesTheWorkerAndEveryClientAndThenIsAcknowledged() {
        assertThat(edit(Samples.setSky("a", "#ff0000")).getRevision()).isEqualTo(2);

        assertThat(author.messages)
                .extracting(ServerMessage::getMessageCase)
                .containsExactly(MessageCase.CHANGE, MessageCase.EDIT_RESULT);
        assertThat(colleague.last(ServerMessage::hasChange).getChange().getPatchJson())
                .isEqualTo("{\"parameters\":{\"sky\":{\"value\":\"#ff0000\"}}}");
        assertThat(drawnJson()).contains("#ff0000");
    }

    @Test
    void aBatchSentAgainIsAppliedOnce() {
        edit(Samples.setSky("a", "#ff0000"));
        edit(Samples.setSky("b", "#00ff00"));
        assertThat(edit(Samples.setSky("a", "#ff0000")).getRevision()).isEqualTo(2);
        assertThat(session.document().getEffectJson()).contains("#00ff00");
    }

    @Test
    void aBatchSentAgainAfterARestartIsAppliedOnce() throws IOException {
        edit(Samples.setSky("Aa", "#ff0000"));
        server.close();
        server = new OfflineServer(data);
        conversation = new Conversation(server.sessions.get(session.id()), author, Role.OWNER);

        assertThat(edit(Samples.setSky("Aa", "#ff0000")).getRevision()).isEqualTo(2);
        // An id with the same hash.
        assertThat(edit(Samples.setSky("BB", "#00ff00")).getRevision()).isEqualTo(3);
    }

    @Test
    void aBatchWithOneBadEditIsRefusedWhole() {
        EditResult result = edit(Samples.setSky("a", "#ff0000").toBuilder()
                .addEdits(setInput("main", "exposure", "\"=1 + nothing\""))
                .build());

        assertThat(result.getRevision()).isZero();
        assertThat(result.getProblems(0).getNode()).isEqualTo("main");
        assertThat(result.getProblems(0).getColumn()).isEqualTo(6);
        assertThat(session.document().getRevision()).isEqualTo(1);
        assertThat(colleague.messages).isEmpty();
    }

    @Test
    void anEditThatCannotBeStoredIsRefusedAndTakenBackFromTheWorker() {
        server.database.jdbc().sql("PRAGMA query_only = ON").update();

        assertThat(edit(Samples.setSky("a", "#ff0000")).getProblems(0).getCode())
                .isEqualTo("storage-failed");
        assertThat(drawnJson()).contains("#000000");
        assertThat(colleague.messages).isEmpty();
    }

    @Test
    void everyKindOfEditCrossesTheWire() {
        var blocks = InsertItem.newBuilder().setNode("dust").setInput("update");
        EditResult result = edit(batch(
                putNode("dust", "particleSystem"),
                putNode("a", "gravity"),
                putNode("b", "gravity"),
                putNode("c", "gravity"),
                setInput("a", "acceleration", "[0, 1, 0]"),
                Edit.newBuilder().setInsertItem(blocks.setItem("=a")),
                Edit.newBuilder().setInsertItem(blocks.setItem("=b")),
                Edit.newBuilder().setInsertItem(blocks.setItem("=c").setBefore("=a")),
                Edit.newBuilder()
                        .setMoveItem(MoveItem.newBuilder()
                                .setNode("dust")
                                .setInput("update")
                                .setItem("=a")),
                Edit.newBuilder()
                        .setRemoveItem(RemoveItem.newBuilder()
                                .setNode("dust")
                                .setInput("update")
                                .setItem("=c")),
                Edit.newBuilder().setRemoveNode(RemoveNode.newBuilder().setName("c")),
                Edit.newBuilder()
                        .setPutParameter(PutParameter.newBuilder()
                                .setName("p")
                                .setParameterJson("{\"type\": \"float\", \"value\": 1}")),
                Edit.newBuilder()
                        .setRemoveParameter(RemoveParameter.newBuilder().setName("p")),
                Edit.newBuilder().setPutAsset(PutAsset.newBuilder().setName("f").setSource("f.png")),
                Edit.newBuilder().setRemoveAsset(RemoveAsset.newBuilder().setName("f"))));

        assertThat(result.getProblemsList()).isEmpty();
        assertThat(EffectJson.toJson(session.effect()).at("/nodes/dust/inputs/update"))
                .isEqualTo(JsonText.parse("[\"=b\", \"=a\"]"));
    }

    @Test
    void aNewOrderOfNodesIsSentAsMovesAndANewDocumentWhole() {
        edit(batch(putNode("a", "gravity"), putNode("b", "gravity")));
        edit(batch(Edit.newBuilder().setRemoveNode(RemoveNode.newBuilder().setName("a")), putNode("a", "gravity")));
        edit(batch(
                Edit.newBuilder().setReplaceEffect(ReplaceEffect.newBuilder().setEffectJson(Samples.sky("#ffffff")))));

        assertThat(colleague.messages)
                .extracting(ServerMessage::getMessageCase)
                .containsExactly(MessageCase.CHANGE, MessageCase.CHANGE, MessageCase.SNAPSHOT);
        assertThat(colleague.last(ServerMessage::hasChange).getChange().getKeyMovesList())
                .containsExactly(
                        KeyMove.newBuilder().addPath("nodes").addPath("a").build());
    }

    @Test
    void aBadMessageGetsANoticeAndHarmsNothing() {
        conversation.receive(new byte[] {(byte) 0xff, 0x13, 0x37});
        conversation.receive(new byte[0]);
        conversation.receiveText();
        say(ClientMessage.newBuilder().setView(Samples.view(100_000, -1)));
        say(ClientMessage.newBuilder().setView(Samples.view(64, 64).toBuilder().setCamera(Camera.newBuilder())));
        say(ClientMessage.newBuilder().setTransport(Transport.newBuilder().setSeekSeconds(Double.NaN)));

        assertThat(author.messages)
                .extracting(message -> message.getNotice().getCode())
                .containsExactly(
                        "bad-message", "bad-message", "bad-message", "invalid-size", "invalid-view", "invalid-time");
        server.workers.lastHost().drawAndSend();
        assertThat(author.frames()).hasSize(1);
        assertThat(colleague.messages).isEmpty();
    }

    private String drawnJson() {
        var documents = server.workers.lastHost().got(ToWorker::hasDocument);
        return documents.get(documents.size() - 1).getDocument().getEffectJson();
    }

    private EditResult edit(EditBatch batch) {
        say(ClientMessage.newBuilder().setEditBatch(batch));
        return author.last(ServerMessage::hasEditResult).getEditResult();
    }

    private void say(ClientMessage.Builder message) {
        conversation.receive(message.build().toByteArray()).ifPresent(Runnable::run);
    }

    private static EditBatch batch(Edit.Builder... edits) {
        EditBatch.Builder batch = EditBatch.newBuilder();
        for (Edit.Builder edit : edits) {
            batch.addEdits(edit);
        }
        return batch.build();
    }

    private static Edit.Builder putNode(String name, String type) {
        return Edit.newBuilder().setPutNode(PutNode.newBuilder().setName(name).setType(type));
    }

    private static Edit.Builder setInput(String node, String input, String json) {
        return Edit.newBuilder()
                .setSetInput(SetInput.newBuilder().setNode(node).setInput(input).setValueJson(json));
    }
}
