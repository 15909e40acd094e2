package io.embercast.server.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedServer.class)
class DeviceRoutesTest {
    @Test
    void profilesInTheDataFolderAreReadAfresh(ServerProcess server) throws Exception {
        var rest = new Rest(server);
        assertThat(rest.get("/devices").expect(200).json().findValuesAsString("id"))
                .contains("iphone-15", "pixel-8")
                .doesNotContain("kiosk");

        Path file = Files.createDirectories(server.data.resolve("devices")).resolve("mine.json");
        try {
            Files.writeString(file, "{\"id\": \"kiosk\", \"width\": 600, \"height\": 800}");
            assertThat(rest.get("/devices").json().findValuesAsString("id")).contains("pixel-8", "kiosk");

            Files.writeString(file, "{\"id\": \"kiosk\", \"width\": 600}");
            assertThat(rest.get("/devices").expectProblem(422, "bad-document"))
                    .endsWith("mine.json: Device \"kiosk\": the field \"height\" is missing.")
                    .doesNotContain(server.data.toString());
        } finally {
            Files.delete(file);
        }
    }
}
