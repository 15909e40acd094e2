package io.embercast.server.endtoend;

import com.nimbusds.jose.JOSEException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.springframework.util.FileSystemUtils;

/** One server with every way in switched on, for the tests of those. It has little memory, and listens on loopback alone. */
final class TeamServer implements ParameterResolver {
    static final String ALLOWED_ORIGIN = "https://shop.example";

    record Team(Path folder, Provider provider, ServerProcess server) implements AutoCloseable {
        /** Calls as the account of this name, with a new token. */
        Rest user(String name) throws IOException, InterruptedException {
            Rest.Answer made =
                    new Rest(server).call("POST", "/tokens", "{\"name\": \"test\", \"user\": \"" + name + "\"}");
            return new Rest(server, made.expect(201).json().path("token").stringValue());
        }

        @Override
        public void close() throws IOException, InterruptedException {
            server.close();
            provider.close();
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
            var provider = new Provider();
            Map<String, String> environment = Map.ofEntries(
                    Map.entry("EMBERCAST_TOKEN", "the-operators-own-secret"),
                    Map.entry("EMBERCAST_OIDC_ISSUER", provider.issuer),
                    Map.entry("EMBERCAST_OIDC_CLIENT_ID", Provider.CLIENT_ID),
                    Map.entry("EMBERCAST_OIDC_CLIENT_SECRET", Provider.CLIENT_SECRET),
                    Map.entry("EMBERCAST_OIDC_ALLOWED_EMAILS", "@studio.example"),
                    Map.entry("MANAGEMENT_ENDPOINTS_WEB_EXPOSURE_INCLUDE", "health,mappings,prometheus"),
                    // This one overrides the launcher's own.
                    Map.entry("_JAVA_OPTIONS", "-Xmx320m -XX:+ExitOnOutOfMemoryError"),
                    Map.entry("EMBERCAST_WORKER_JAVA_OPTIONS", "-Xmx256m -XX:TieredStopAtLevel=1"),
                    Map.entry("EMBERCAST_MAX_MESSAGES_PER_SECOND", "300"),
                    Map.entry("EMBERCAST_MAX_VIEWERS", "4"),
                    Map.entry("EMBERCAST_MAX_USER_SESSIONS", "12"));
            String[] options = {"--lan", "--host=127.0.0.1", "--allow-origin=HTTPS://shop.example:443/"};
            return new Team(folder, provider, new ServerProcess(folder, environment, options));
        } catch (IOException | JOSEException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
