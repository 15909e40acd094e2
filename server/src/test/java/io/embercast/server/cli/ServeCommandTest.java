package io.embercast.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServeCommandTest {
    @TempDir
    Path folder;

    @Test
    void wrongUsageExitsWithTwo() {
        assertThat(failure(2, "--prot", "1")).contains("--prot", "--help");
        assertThat(failure(2, "--port", "70000")).contains("0 to 65535");
        assertThat(failure(2, "--token", "")).contains("token");
    }

    @Test
    void aBusyPortIsNamed() throws IOException {
        try (var busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThat(failure(1, "--port=" + busy.getLocalPort())).contains("port " + busy.getLocalPort(), "--port");
        }
    }

    @Test
    void aMissingOrBrokenFileIsNamedBeforeAnythingStarts() throws IOException {
        Path file = folder.resolve("effect.json");
        assertThat(failure(1, file.toString())).contains("effect.json: no such file");

        Files.writeString(file, "{\"format\": 1, \"nodes\": {\"fall\": {\"type\": \"gravty\"}}}");
        assertThat(failure(1, file.toString())).contains("effect.json", "fall", "gravity");
        assertThat(folder.resolve("data")).doesNotExist();
    }

    private String failure(int exitCode, String... arguments) {
        Stream<String> fixed = Stream.of("serve", "--data=" + folder.resolve("data"));
        return Run.of(Stream.concat(fixed, Stream.of(arguments)).toArray()).fails(exitCode);
    }
}
