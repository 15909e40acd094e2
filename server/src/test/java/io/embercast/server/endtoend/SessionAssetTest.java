package io.embercast.server.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.server.testing.Sounds;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

@ExtendWith(SharedServer.class)
class SessionAssetTest {
    @Test
    void aSoundIsUploadedFetchedAndExported(ServerProcess server, @TempDir Path folder) throws Exception {
        Rest owner = new Rest(server);
        byte[] wav = Files.readAllBytes(Sounds.make(folder.resolve("a.wav"), "0.5*sin(2000*t)", 8000, 0.25));
        JsonNode asset = owner.upload(Map.of("a.wav", wav)).json();
        assertThat(asset.path("kind").asString()).isEqualTo("audio");
        String session =
                "/sessions/" + owner.create("""
                {"format": 1, "assets": {"a/b c": "%s"},
                 "nodes": {"music": {"type": "audioTrack", "inputs": {"source": "=`a/b c`"}}}}
                """.formatted(asset.path("id").asString()));

        String route = session + "/asset?name=a%2Fb%20c";
        assertThat(owner.get(route).response().body()).isEqualTo(wav);
        assertThat(Rest.send(owner.signedIn(route).header("Range", "bytes=8-11"))
                        .response()
                        .body())
                .asString()
                .isEqualTo("WAVE");
        assertThat(owner.get(session + "/asset?name=other").status()).isEqualTo(404);

        String export = session + "/exports/"
                + owner.call(
                                "POST",
                                session + "/exports",
                                "{\"format\": \"webm\", \"size\": \"32x32\", \"duration\": 0.2}")
                        .json()
                        .path("id")
                        .asString();
        Rest.await(() -> owner.get(export).json().path("state").asString().matches("done|failed"));
        Path movie = Files.write(
                folder.resolve("a.webm"), owner.get(export + "/file").response().body());
        assertThat(Sounds.samples(movie, 1)[4800]).isCloseTo(0.5f * (float) Math.sin(200), within(0.05f));
    }

    @Test
    void anExampleBringsItsSound(ServerProcess server) throws Exception {
        Rest owner = new Rest(server);
        String id = owner.create("{\"example\": \"titles\"}");
        assertThat(owner.get("/sessions/" + id + "/asset?name=theme").response().body())
                .isEqualTo(Files.readAllBytes(Path.of(System.getProperty("embercast.root"), "examples/titles.mp3")));
    }
}
