package io.embercast.server.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.graph.document.JsonText;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/** Serves the data folder that scripts/keep-data-folder made with each release, and asks what that one answered. */
class ReleasedDataTest {
    @ParameterizedTest
    @MethodSource("io.embercast.server.testing.Released#releases")
    void sessionsAssetsVersionsLinksAndTokensAreAllThere(Path release, @TempDir Path folder) throws Exception {
        FileSystemUtils.copyRecursively(release.resolve("data"), folder.resolve("data"));
        JsonNode then = JsonText.parse(Files.readAllBytes(release.resolve("data.json")));
        String session = "/sessions/" + then.path("session").stringValue();
        String version = session + "/versions/" + then.path("version").stringValue();

        try (var server = new ServerProcess(folder)) {
            var owner = new Rest(server, then.path("apiToken").stringValue());
            var guest = new Rest(server, then.path("linkToken").stringValue());
            assertThat(guest.get(session + "/effect").expect(200).json()).isEqualTo(then.path("effect"));
            assertThat(guest.get(session + "/asset?name=paint").middlePixel()).isEqualTo(0xff8020);
            assertThat(owner.get("/assets").json().findValuesAsString("name")).contains("größe.png");
            assertThat(owner.get(session + "/versions").json().findValuesAsString("name"))
                    .containsExactly("First try 🔥");

            guest.call("POST", version + "/restore", "").expect(403);
            JsonNode restored =
                    owner.call("POST", version + "/restore", "").expect(200).json();
            assertThat(restored.path("revision").intValue()).isEqualTo(3);
            assertThat(owner.get(session + "/effect").json()).isEqualTo(then.path("versionEffect"));
        }
    }
}
