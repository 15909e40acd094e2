package io.embercast.server.endtoend;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.springframework.util.FileSystemUtils;

/** One server with every way in switched on, for the tests of those. It listens on loopback alone. */
final class TeamServer implements ParameterResolver {
    static final String ALLOWED_ORIGIN = "https://shop.example";

    record Team(Path folder, ServerProcess server) implements AutoCloseable {
        @Override
        public void close() throws IOException, InterruptedException {
            server.close();
            FileSystemUtils.deleteRecursively(folder);
        }
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == Team.class;
    }

    @Override
    public Team resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .computeIfAbsent(Team.class, key -> start(), Team.class);
    }

    private static Team start() {
        try {
            Path folder = Files.createTempDirectory("embercast-test");
            return new Team(
                    folder,
                    new ServerProcess(folder, "--lan", "--host=127.0.0.1", "--allow-origin=HTTPS://shop.example:443/"));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
