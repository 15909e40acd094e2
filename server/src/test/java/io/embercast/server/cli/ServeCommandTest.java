package io.embercast.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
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
        String[] all = new String[arguments.length + 2];
        all[0] = "serve";
        all[1] = "--data=" + folder.resolve("data");
        System.arraycopy(arguments, 0, all, 2, arguments.length);
        var out = new StringWriter();
        var err = new StringWriter();
        assertThat(Embercast.run(new PrintWriter(out), new PrintWriter(err), all))
                .isEqualTo(exitCode);
        assertThat(out.toString()).isEmpty();
        return err.toString();
    }
}
