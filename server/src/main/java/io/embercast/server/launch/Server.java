package io.embercast.server.launch;

import io.embercast.graph.document.Effect;
import io.embercast.server.access.AccessRules;
import io.embercast.server.access.AccessToken;
import io.embercast.server.access.AllowedOrigins;
import io.embercast.server.access.OpenIdSettings;
import io.embercast.server.files.ServedFile;
import io.embercast.server.files.SourceFile;
import io.embercast.server.problems.Refusal;
import io.embercast.server.storage.DataFolder;
import io.embercast.server.tls.Identity;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;

/** A running server. */
public final class Server implements Closeable {
    private static final String FIRST_EXAMPLE = "sparks";

    /** The last to open is first. */
    private final Deque<Closeable> parts;

    private final URI signInLink;

    private Server(Deque<Closeable> parts, URI signInLink) {
        this.parts = parts;
        this.signInLink = signInLink;
    }

    /** Returns once the server answers. `file` is an effect or an asset for a session to follow. */
    public static Server start(Settings settings, @Nullable Path file) throws IOException {
        OperatorSettings operator = OperatorSettings.from(settings.environment());
        operator.check(settings, file);
        SourceFile source = file == null ? null : new SourceFile(file);
        ListenAddress address = ListenAddress.checked(settings.host(), settings.port());
        AllowedOrigins origins = settings.allowedOrigins();
        OpenIdSettings openId = OpenIdSettings.in(settings.environment());
        Identity ownIdentity = Exposure.ownIdentity(settings.network());

        var parts = new ArrayDeque<Closeable>();
        try {
            DataFolder folder = DataFolder.open(settings.dataFolder());
            parts.push(folder::close);
            String token = settings.token() == null ? folder.token() : settings.token();
            Core core = Core.open(settings, operator, folder);
            parts.push(core::close);
            String page = source == null ? examplePage(core) : filePage(source, core, parts);

            Exposure exposure = Exposure.of(settings, address, ownIdentity);
            var access = new AccessRules.Access(
                    new AccessToken(token), exposure.hostNames(), origins, exposure.lan(), openId);
            ConfigurableApplicationContext web =
                    WebApplication.start(address.socket(), exposure.identity(), core, access);
            parts.push(web);
            parts.push(Rehearsal.start(firstExample(core))::dispose);
            String port = web.getEnvironment().getRequiredProperty("local.server.port");
            exposure.announce(Integer.parseInt(port));
            // A cluster's output goes to a log that many can read.
            String query = core.placement() != null ? "" : "?token=" + URLEncoder.encode(token, StandardCharsets.UTF_8);
            return new Server(parts, URI.create("http://" + address.inLink() + ":" + port + page + query));
        } catch (IOException | RuntimeException failure) {
            closeAll(parts);
            throw failure;
        }
    }

    /** Signs a browser in and opens the first session. */
    public URI signInLink() {
        return signInLink;
    }

    @Override
    public synchronized void close() throws IOException {
        closeAll(parts);
    }

    private static Effect firstExample(Core core) {
        return core.examples().get(FIRST_EXAMPLE, Refusal.Kind.NOT_FOUND);
    }

    private static String examplePage(Core core) {
        return "/sessions/"
                + core.sessions()
                        .findOrCreate("example:" + FIRST_EXAMPLE, firstExample(core))
                        .id();
    }

    private static String filePage(SourceFile source, Core core, Deque<Closeable> parts) throws IOException {
        var served = new ServedFile(source, core.sessions(), core.assets());
        parts.push(served.follow()::dispose);
        return "/sessions/" + served.session().id();
    }

    private static void closeAll(Deque<Closeable> parts) throws IOException {
        while (!parts.isEmpty()) {
            parts.pop().close();
        }
    }
}
