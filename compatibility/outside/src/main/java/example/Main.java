package example;

import io.embercast.client.EmbercastClient;
import io.embercast.client.Session;
import io.embercast.graph.EffectFormat;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.edits.Edit;
import io.embercast.graph.edits.Editor;
import io.embercast.protocol.v1.ClientMessage;
import io.embercast.protocol.v1.FrameAck;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.files.VolumeFile;
import io.embercast.vdb.sampling.Interpolation;
import io.embercast.vdb.sampling.Sampler;
import io.embercast.vdb.sources.Fog;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import javax.imageio.ImageIO;

/** Uses each library. Its arguments are a server's address and its token. */
public final class Main {
    public static void main(String[] args) throws Exception {
        var ack = ClientMessage.newBuilder().setFrameAck(FrameAck.newBuilder().setSequence(300));
        expect("protocol", HexFormat.of().formatHex(ack.build().toByteArray()), "120308ac02");

        Path file = Path.of("ring.vdb");
        VolumeFile.write(file, List.of(Fog.torus(1, 0.4).toGrid(0.05).withName("ring")));
        Sampler ring = Sampler.of(VolumeFile.open(file).read("ring"), Interpolation.TRILINEAR);
        expect("vdb", List.of(ring.atWorld(new Vec3(1, 0, 0)), ring.atWorld(new Vec3(0, 0, 0))), List.of(1.0, 0.0));

        Effect mistyped = EffectJson.read(JsonText.parse("""
                {"format": 1, "nodes": {"main": {"type": "scene", "inputs": {"toneMapper": "none", "background": "=red"}}}}
                """));
        expect("graph", EffectFormat.problemsOf(mistyped).get(0).code(), "unknown-name");
        var edit = new Edit.SetInput("main", "background", JsonText.parse("[1, 0, 0]"));
        Effect mended = Editor.apply(mistyped, List.of(edit));

        Session session = new EmbercastClient(URI.create(args[0]), args[1]).createSession(EffectJson.write(mended));
        var frame = ImageIO.read(new ByteArrayInputStream(session.renderFrame(0, 16, 16)));
        expect("client", Integer.toHexString(frame.getRGB(8, 8)), "ffff0000");
    }

    private static void expect(String library, Object found, Object expected) {
        if (!found.equals(expected)) {
            throw new AssertionError(library + " gave " + found + ", not " + expected);
        }
        System.out.println(library + ": " + found);
    }
}
