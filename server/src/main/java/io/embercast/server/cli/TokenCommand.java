package io.embercast.server.cli;

import io.embercast.graph.document.JsonText;
import io.embercast.server.storage.DataFolder;
import io.embercast.server.storage.Database;
import io.embercast.server.storage.StoreSettings;
import io.embercast.server.users.Credential;
import io.embercast.server.users.Credentials;
import io.embercast.server.users.TokenInfo;
import io.embercast.server.users.User;
import io.embercast.server.users.Users;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.json.JsonMapper;

/** Works on the server's database, so it needs no token, and it does not matter whether the server runs. */
@Command(name = "token", description = "Makes, lists and revokes API tokens.", footer = StoreOptions.FOOTER)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class TokenCommand {
    @Spec
    private CommandSpec spec;

    @Command(name = "create", description = "Prints a new token, this once.")
    void create(
            @Parameters(paramLabel = "NAME", description = "What it is for.") String name,
            @Option(
                            names = "--user",
                            paramLabel = "U",
                            description = "A user's id, or a name for an account that has only what it makes."
                                    + " Default: the token may do everything.")
                    @Nullable
                    String user,
            @Option(names = "--days", paramLabel = "N", description = "Default: until it is revoked.") @Nullable
                    Double days,
            @Mixin StoreOptions stores)
            throws IOException {
        try (Database database = open(stores)) {
            User holder = user == null ? null : new Users(database).accountFor(user);
            Double seconds = days == null ? null : days * Duration.ofDays(1).toSeconds();
            out().println(new Credentials(database)
                    .issueToken(name, holder, seconds)
                    .secret());
        }
    }

    @Command(name = "list", description = "Prints the tokens that still work as JSON, without their secrets.")
    void list(@Mixin StoreOptions stores) throws IOException {
        try (Database database = open(stores)) {
            List<TokenInfo> tokens = new Credentials(database)
                    .tokensOf(null).stream()
                            .map(token -> TokenInfo.of(token, null))
                            .toList();
            out().println(JsonText.pretty(JsonMapper.shared().valueToTree(tokens)));
        }
    }

    @Command(name = "revoke", description = "Ends a token, and the live sockets that it opened.")
    void revoke(
            @Parameters(paramLabel = "TOKEN", description = "Its id, its name or itself.") String which,
            @Mixin StoreOptions stores)
            throws IOException {
        try (Database database = open(stores)) {
            var credentials = new Credentials(database);
            List<Credential> found = credentials
                    .findToken(which)
                    .map(List::of)
                    .orElseGet(() -> credentials.tokensOf(null).stream()
                            .filter(token ->
                                    token.id().equals(which) || token.name().equals(which))
                            .toList());
            if (found.size() != 1) {
                throw new IOException((found.isEmpty() ? "There is no such token." : "Several tokens have that name.")
                        + " `embercast token list` gives each one's id.");
            }
            credentials.revoke(found.get(0));
        }
    }

    private static Database open(StoreOptions stores) throws IOException {
        StoreSettings settings = stores.settings();
        Path folder = stores.dataFolder();
        if (settings.postgres() == null && !Files.exists(folder.resolve(DataFolder.DATABASE))) {
            throw new IOException("There is no database in " + folder
                    + ". Give the server's folder with --data, or run `embercast serve` once.");
        }
        return settings.openDatabase(folder);
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}
