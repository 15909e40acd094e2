package io.embercast.server.endtoend;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.springframework.util.FileSystemUtils;

/** Gives tests that leave a server running one between them, since a start takes seconds. */
final class SharedServer implements ParameterResolver {
    private record Running(Path folder, ServerProcess server) implements AutoCloseable {
        @Override
        public void close() throws IOException, InterruptedException {
            server.close();
            FileSystemUtils.deleteRecursively(folder);
        }
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == ServerProcess.class;
    }

    @Override
    public ServerProcess resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .computeIfAbsent(Running.class, key -> start(), Running.class)
                .server();
    }

    private static Running start() {
        try {
            Path folder = Files.createTempDirectory("embercast-test");
            return new Running(folder, new ServerProcess(folder));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
