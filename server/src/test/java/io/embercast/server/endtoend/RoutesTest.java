package io.embercast.server.endtoend;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.server.testing.Samples;
import io.embercast.server.testing.Zips;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

@ExtendWith(SharedServer.class)
class RoutesTest {
    private final ServerProcess server;
    private final Rest rest;

    RoutesTest(ServerProcess server) {
        this.server = server;
        this.rest = new Rest(server);
    }

    @Test
    void healthIsOpenAndNamesTheRendererAndTheEncoder() throws Exception {
        // A frame first, so that a worker has started however slow the machine is.
        rest.get("/sessions/" + server.firstSession() + "/frame.png?size=16x16").expect(200);
        JsonNode renderer =
                Rest.send(rest.anonymous("/actuator/health")).expect(200).json().at("/components/renderer/details");
        assertThat(renderer.path("name").stringValue()).isNotBlank();
        assertThat(renderer.path("software").isBoolean()).isTrue();
        assertThat(renderer.path("encoder").stringValue()).contains("264");
        assertThat(server.hasPrintedMore()).isFalse();
    }

    @Test
    void aSessionIsMadeEditedDrawnListedAndDeleted() throws Exception {
        String id = rest.create("{\"effect\": " + Samples.sky("#000000") + "}");
        String route = "/sessions/" + id;
        rest.call("PATCH", route + "/parameters", "{\"sky\": \"#3366cc\"}").expect(200);

        BufferedImage frame = image(rest.get(route + "/frame.png?time=0&size=65x33"));
        assertThat(List.of(frame.getWidth(), frame.getHeight())).containsExactly(65, 33);
        Colours.assertNear(frame.getRGB(10, 10), 0x3366cc);
        assertThat(rest.get(route + "/effect")
                        .json()
                        .at("/parameters/sky/value")
                        .stringValue())
                .isEqualTo("#3366cc");

        JsonNode newest = rest.get("/sessions").json().get(0);
        assertThat(newest).isEqualTo(rest.get(route).json());
        assertThat(newest.path("revision").intValue()).isEqualTo(2);
        assertThat(newest.path("studioUrl").stringValue())
                .isEqualTo(server.at(route + "/studio").toString());

        rest.call("DELETE", route, "").expect(204);
        rest.get(route + "/effect").expectProblem(404, "unknown-session");
    }

    @Test
    void anEffectFileIsABodyAsItWasSaved() throws Exception {
        byte[] file = ("// Saved on Windows\r\n" + Samples.sky("#000000")).getBytes(UTF_16);
        Rest.Answer created = Rest.send(rest.signedIn("/sessions")
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(BodyPublishers.ofByteArray(file)));
        assertThat(created.expect(201).json().path("name").stringValue()).isEqualTo("Sky");
    }

    @Test
    void badRequestsAreProblemsThatNameTheirPlace() throws Exception {
        String route = "/sessions/" + rest.create(Samples.sky("#000000"));
        assertThat(rest.call("POST", "/sessions", "{\n\"effect\": }").expectProblem(400, "bad-json"))
                .contains("line 2");
        rest.call("POST", "/sessions", "{\"example\": \"../x\"}").expectProblem(422, "unknown-example");
        rest.call("POST", "/sessions", "{\"asset\": \"../token\"}").expectProblem(422, "unknown-asset");
        rest.call("POST", "/sessions", " ".repeat(9 << 20)).expectProblem(413, "too-large");
        rest.call("PUT", route, "").expectProblem(405, "method-not-allowed");
        rest.get("/nowhere").expectProblem(404, "not-found");
        rest.get(route + "/frame.png?size=99999x1").expectProblem(400, "invalid-size");
        rest.get(route + "/frame.png?time=NaN").expectProblem(400, "invalid-time");

        String edit = "{\"setInput\": {\"node\": \"main\", \"input\": \"exposure\", \"value\": \"=2 * skye\"}}";
        JsonNode problem = rest.call("POST", route + "/edits", "{\"edits\": [" + edit + "]}")
                .expect(422)
                .json()
                .at("/problems/0");
        assertThat(problem.path("input").stringValue()).isEqualTo("exposure");
        assertThat(problem.path("column").intValue()).isEqualTo(6);
        assertThat(rest.get(route).json().path("revision").intValue()).isEqualTo(1);
    }

    @Test
    void anUploadIsNamedByItsContentAndMakesASession() throws Exception {
        byte[] png = noisePng();
        JsonNode asset = rest.upload(Map.of("größe.png", png)).expect(201).json();
        String id =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(png));
        assertThat(asset.path("id").stringValue()).isEqualTo(id);
        assertThat(asset.path("width").intValue()).isEqualTo(300);

        String session = rest.create("{\"asset\": \"" + id + "\"}");
        assertThat(rest.get("/sessions/" + session + "/effect").text()).contains(id, "größe");
    }

    @Test
    void aModelIsUploadedWithItsCompanions() throws Exception {
        byte[] obj = "mtllib paint.mtl\nv 0 0 0\nv 2 0 0\nv 0 1 0\nusemtl red\nf 1 2 3\n".getBytes(UTF_8);
        assertThat(rest.upload(Map.of("sail.obj", obj)).expect(201).text()).contains("paint.mtl", "missing");

        JsonNode asset = rest.upload(Map.of("sail.obj", obj, "paint.mtl", "newmtl red\nKd 1 0 0\n".getBytes(UTF_8)))
                .expect(201)
                .json();
        assertThat(asset.path("kind").stringValue()).isEqualTo("model");
        assertThat(asset.at("/boundsMax/0").doubleValue()).isEqualTo(2);
        assertThat(asset.path("warnings")).isEmpty();
        String session = rest.create("{\"asset\": \"" + asset.path("id").stringValue() + "\"}");
        assertThat(rest.get("/sessions/" + session + "/effect").text()).contains("sail");

        rest.upload(Map.of("cut.glb", "glTF, and no more".getBytes(UTF_8))).expectProblem(422, "unreadable-asset");
    }

    @Test
    void aRefusedUploadLeavesNothingBehind() throws Exception {
        List<String> before = uploadedFiles();
        assertThat(rest.upload(Map.of("notes.vdb", "Dear diary".getBytes(UTF_8)))
                        .expectProblem(415, "unsupported-asset"))
                .contains("notes.vdb");
        rest.upload(Map.of("cut.png", Arrays.copyOf(noisePng(), 5000))).expectProblem(422, "unreadable-asset");
        rest.upload(Map.of("huge.vdb", new byte[3 << 20])).expectProblem(413, "too-large");
        rest.uploadForm("/assets", "not a form".getBytes(UTF_8)).expectProblem(400, "bad-upload");
        rest.upload("/imports", Map.of("a.zip", Zips.of(Map.of("../a.json", new byte[1]))))
                .expectProblem(422, "bad-zip");
        rest.call("POST", "/assets", "{}").expectProblem(400, "bad-upload");
        assertThat(uploadedFiles()).isEqualTo(before);
    }

    @Test
    void anUploadWhoseConnectionDropsLeavesNothingBehind() throws Exception {
        List<String> before = uploadedFiles();
        try (var socket = new Socket(server.signInLink.getHost(), server.signInLink.getPort())) {
            String start = """
                    POST /api/v1/assets HTTP/1.1
                    Host: localhost
                    Authorization: Bearer %s
                    Content-Type: multipart/form-data; boundary=edge
                    Content-Length: 1000000

                    --edge
                    Content-Disposition: form-data; name="file"; filename="smoke.vdb"

                    The first few bytes of a file that never arrives whole.
                    """.formatted(server.token);
            socket.getOutputStream().write(start.replace("\n", "\r\n").getBytes(UTF_8));
            Rest.await(() -> !uploadedFiles().equals(before));
        }
        Rest.await(() -> uploadedFiles().equals(before));
        assertThat(server.log()).doesNotContain("Unexpected failure");
    }

    @Test
    void examplesHaveThumbnailsThatAreKept() throws Exception {
        assertThat(rest.get("/examples").json().findValuesAsString("name")).contains("sparks");
        assertThat(rest.get("/nodes").expect(200).text()).contains("particleSystem");

        Rest.Answer thumbnail = rest.get("/examples/sparks/thumbnail.png");
        assertThat(image(thumbnail).getWidth()).isEqualTo(480);
        try (var kept = Files.list(server.data.resolve("thumbnails"))) {
            assertThat(kept)
                    .anySatisfy(file -> assertThat(file)
                            .hasBinaryContent(thumbnail.response().body()));
        }
    }

    private List<String> uploadedFiles() {
        return Stream.of("assets", "embercast-scratch/uploads")
                .flatMap(
                        folder -> Stream.of(server.data.resolve(folder).toFile().list()))
                .toList();
    }

    private static BufferedImage image(Rest.Answer answer) throws IOException {
        assertThat(answer.expect(200).header("Content-Type")).isEqualTo("image/png");
        return ImageIO.read(new ByteArrayInputStream(answer.response().body()));
    }

    /** Large enough to cross the network in many pieces. */
    private static byte[] noisePng() throws IOException {
        var image = new BufferedImage(300, 300, BufferedImage.TYPE_INT_RGB);
        image.setRGB(0, 0, 300, 300, new Random(1).ints(300 * 300).toArray(), 0, 300);
        var png = new ByteArrayOutputStream();
        ImageIO.write(image, "png", png);
        return png.toByteArray();
    }
}
