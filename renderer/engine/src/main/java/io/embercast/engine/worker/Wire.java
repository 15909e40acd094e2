package io.embercast.engine.worker;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.WireFormat;
import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.playback.Playback;
import io.embercast.engine.playback.Script;
import io.embercast.engine.view.Camera;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.input.InputLog;
import io.embercast.graph.input.Step;
import io.embercast.graph.input.StepJson;
import io.embercast.graph.input.Take;
import io.embercast.graph.problems.Problem;
import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.v1.Vec3;
import io.embercast.protocol.worker.v1.Document;
import io.embercast.protocol.worker.v1.FromWorker;
import io.embercast.protocol.worker.v1.PutStream;
import io.embercast.protocol.worker.v1.StreamPicture;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.jspecify.annotations.Nullable;

/** Between the engine's types and the protocol's. */
final class Wire {
    private Wire() {}

    static io.embercast.protocol.v1.Problem problem(Problem problem) {
        return io.embercast.protocol.v1.Problem.newBuilder()
                .setCode(problem.code())
                .setMessage(problem.message())
                .setNode(problem.node())
                .setInput(problem.input())
                .setColumn(problem.column())
                .build();
    }

    /** Writes a length-prefixed {@link FromWorker} up to where its picture's data begins. Protobuf would copy that twice. */
    static void putFrameHead(ByteBuffer into, int stream, int number, Picture allButData, int dataBytes)
            throws IOException {
        int pictureBytes = allButData.getSerializedSize() + fieldBytes(Picture.DATA_FIELD_NUMBER, dataBytes);
        int frameBytes = CodedOutputStream.computeUInt32Size(StreamPicture.STREAM_FIELD_NUMBER, stream)
                + CodedOutputStream.computeUInt32Size(StreamPicture.NUMBER_FIELD_NUMBER, number)
                + fieldBytes(StreamPicture.PICTURE_FIELD_NUMBER, pictureBytes);
        CodedOutputStream output = CodedOutputStream.newInstance(into);
        output.writeUInt32NoTag(fieldBytes(FromWorker.STREAM_PICTURE_FIELD_NUMBER, frameBytes));
        beginField(output, FromWorker.STREAM_PICTURE_FIELD_NUMBER, frameBytes);
        output.writeUInt32(StreamPicture.STREAM_FIELD_NUMBER, stream);
        output.writeUInt32(StreamPicture.NUMBER_FIELD_NUMBER, number);
        beginField(output, StreamPicture.PICTURE_FIELD_NUMBER, pictureBytes);
        allButData.writeTo(output);
        beginField(output, Picture.DATA_FIELD_NUMBER, dataBytes);
        output.flush();
    }

    private static int fieldBytes(int field, int contentBytes) {
        return CodedOutputStream.computeUInt32Size(field, contentBytes) + contentBytes;
    }

    private static void beginField(CodedOutputStream output, int field, int contentBytes) throws IOException {
        output.writeTag(field, WireFormat.WIRETYPE_LENGTH_DELIMITED);
        output.writeUInt32NoTag(contentBytes);
    }

    /** Plays a job's effect, with its take or its input. */
    static Playback play(GlContext gl, Document document) {
        Effect effect = effectOf(document);
        Script script = document.getTake().isEmpty()
                ? Script.following(new InputLog(inputOf(document)))
                : Script.replaying(Take.of(effect, document.getTake()).steps(), effect, EffectCompiler::compile);
        Playback playback = new Playback(gl, EffectCompiler.compile(effect), filesOf(document), 0);
        playback.follow(script);
        return playback;
    }

    static Effect effectOf(Document document) {
        return EffectJson.read(JsonText.parse(document.getEffectJson()));
    }

    static List<Step> inputOf(Document document) {
        return document.getInputJson().isEmpty()
                ? List.of()
                : StepJson.readAll(JsonText.parse(document.getInputJson()), "The input log");
    }

    static AssetFiles filesOf(Document document) {
        Map<String, Path> paths = new HashMap<>();
        document.getAssetPathsMap().forEach((name, path) -> paths.put(name, Path.of(path)));
        return new AssetFiles(paths);
    }

    /** Null for the effect's own. */
    static @Nullable Camera cameraOf(PutStream view) {
        return view.hasCamera() ? camera(view.getCamera()) : null;
    }

    static Camera camera(io.embercast.protocol.v1.Camera camera) {
        return Camera.looking(
                vector(camera.getPosition()),
                vector(camera.getLookAt()),
                camera.getFieldOfViewDegrees() > 0 ? camera.getFieldOfViewDegrees() : Camera.DEFAULT_FIELD_OF_VIEW,
                camera.getOrthographicHeight());
    }

    static io.embercast.protocol.v1.Camera camera(Camera camera) {
        return io.embercast.protocol.v1.Camera.newBuilder()
                .setPosition(vector(camera.position()))
                .setLookAt(vector(camera.lookAt()))
                .setFieldOfViewDegrees(camera.fieldOfViewDegrees())
                .setOrthographicHeight(camera.orthographicHeight())
                .build();
    }

    private static Vector3f vector(Vec3 vector) {
        return new Vector3f(vector.getX(), vector.getY(), vector.getZ());
    }

    private static Vec3 vector(Vector3fc vector) {
        return Vec3.newBuilder()
                .setX(vector.x())
                .setY(vector.y())
                .setZ(vector.z())
                .build();
    }
}
