package io.embercast.server.http;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.embercast.server.access.Cookies;
import io.embercast.server.access.Grant;
import io.embercast.server.problems.Refusal;
import io.embercast.server.users.Accounts;
import io.embercast.server.users.Credential;
import io.embercast.server.users.Credentials;
import io.embercast.server.users.TokenInfo;
import io.embercast.server.users.User;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Access")
class AccountRoutes {
    @Schema(description = "`user` is absent for the operator")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Me(@Nullable User user) {}

    record NewToken(
            @Schema(requiredMode = Schema.RequiredMode.REQUIRED, example = "ci")
            String name,

            @Schema(description = "For the operator: a user's id, or the name of an account for tokens")
            String user,

            @Schema(description = "By default it lasts until it is revoked")
            double expiresInSeconds) {}

    private final Accounts accounts;

    AccountRoutes(Accounts accounts) {
        this.accounts = accounts;
    }

    @GetMapping("/me")
    @Operation(summary = "Say who the caller is")
    Me getMe(ServerWebExchange exchange) {
        return new Me(Grant.of(exchange).user());
    }

    @PostMapping("/me/sign-out")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "End this browser's sign-in")
    void signOut(ServerWebExchange exchange) {
        Credential credential = Grant.of(exchange).credential();
        if (credential != null && !credential.isToken()) {
            accounts.credentials().revoke(credential);
        }
        Cookies.signOut(exchange);
    }

    @PostMapping("/tokens")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(
            summary = "Make an API token, which is shown this once",
            description = "An API token cannot make another",
            requestBody =
                    @RequestBody(
                            required = true,
                            content = @Content(schema = @Schema(implementation = NewToken.class))))
    Mono<TokenInfo> createToken(ServerWebExchange exchange) {
        Grant grant = Grant.of(exchange);
        return JsonBody.of(exchange.getRequest()).map(body -> {
            // Revoking a token that has leaked must be the end of it.
            if (grant.credential() != null && grant.credential().isToken()) {
                throw new Refusal(
                        Refusal.Kind.FORBIDDEN,
                        "beyond-token",
                        "An API token cannot make another. Sign in, or use the server's own token.");
            }
            body.allowOnly("name", "user", "expiresInSeconds");
            Double seconds = body.json().hasNonNull("expiresInSeconds") ? body.number("expiresInSeconds", 0) : null;
            Credentials.Issued issued = accounts.credentials()
                    .issueToken(body.text("name", ""), holderFor(body.text("user"), grant), seconds);
            return TokenInfo.of(issued.credential(), issued.secret());
        });
    }

    @GetMapping("/tokens")
    @Operation(
            summary = "List the caller's API tokens, the newest first. The operator gets everyone's",
            description = "`usedAt` is exact to the hour")
    List<TokenInfo> listTokens(ServerWebExchange exchange) {
        return accounts.credentials().tokensOf(Grant.of(exchange).user()).stream()
                .map(credential -> TokenInfo.of(credential, null))
                .toList();
    }

    @DeleteMapping("/tokens/{token}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Revoke an API token by its id, and close the live sockets that it opened")
    void revokeToken(@PathVariable String token, ServerWebExchange exchange) {
        accounts.credentials()
                .revoke(accounts.credentials().tokensOf(Grant.of(exchange).user()).stream()
                        .filter(credential -> credential.id().equals(token))
                        .findFirst()
                        .orElseThrow(() -> new Refusal(
                                Refusal.Kind.NOT_FOUND, "unknown-token", "You have no token with that id.")));
    }

    @GetMapping("/users")
    @Operation(summary = "List the users, by name", description = "For the operator")
    List<User> listUsers() {
        return accounts.users().byName();
    }

    @DeleteMapping("/users/{user}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Remove a user, with their tokens and sign-ins. What they owned is left to the operator")
    void deleteUser(@PathVariable String user) {
        accounts.deleteUser(user);
    }

    private @Nullable User holderFor(@Nullable String named, Grant grant) {
        if (named != null && !grant.isOwner()) {
            throw new Refusal(
                    Refusal.Kind.FORBIDDEN, "operator-only", "Only the operator may give a token a \"user\".");
        }
        return named == null ? grant.user() : accounts.users().accountFor(named);
    }
}
