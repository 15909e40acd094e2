package io.embercast.server.access;

import io.embercast.server.problems.Refusal;
import io.embercast.server.storage.Blocking;
import io.embercast.server.storage.Outages;
import io.embercast.server.users.Accounts;
import io.embercast.server.users.User;
import java.net.URI;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.ReactiveAuthenticationManager;
import org.springframework.security.oauth2.client.authentication.OAuth2AuthorizationCodeAuthenticationToken;
import org.springframework.security.oauth2.client.endpoint.WebClientReactiveAuthorizationCodeTokenResponseClient;
import org.springframework.security.oauth2.client.oidc.authentication.OidcAuthorizationCodeReactiveAuthenticationManager;
import org.springframework.security.oauth2.client.oidc.userinfo.OidcReactiveOAuth2UserService;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.registration.ClientRegistrations;
import org.springframework.security.oauth2.client.web.server.DefaultServerOAuth2AuthorizationRequestResolver;
import org.springframework.security.oauth2.core.ClientAuthenticationMethod;
import org.springframework.security.oauth2.core.endpoint.OAuth2AuthorizationExchange;
import org.springframework.security.oauth2.core.endpoint.OAuth2AuthorizationRequest;
import org.springframework.security.oauth2.core.endpoint.OAuth2AuthorizationResponse;
import org.springframework.security.oauth2.core.oidc.user.OidcUser;
import org.springframework.util.MultiValueMap;
import org.springframework.util.StringUtils;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/**
 * OpenID Connect's code flow, with PKCE. Spring Security makes the request, trades the code and checks the ID token.
 * Its `oauth2Login` is not used, since that keeps each step in one server's memory.
 */
final class OpenIdSignIn implements WebFilter {
    private static final Logger LOG = LoggerFactory.getLogger(OpenIdSignIn.class);

    private static final String START = "/sign-in";
    private static final String CALLBACK = "/sign-in/callback";
    private static final String REGISTRATION = "provider";
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final Duration DISCOVERY_LIFE = Duration.ofHours(1);

    private final OpenIdSettings settings;
    private final AccessToken token;
    private final Accounts accounts;
    private final SignInPage page = new SignInPage(true);
    private final ReactiveAuthenticationManager checks = new OidcAuthorizationCodeReactiveAuthenticationManager(
            new WebClientReactiveAuthorizationCodeTokenResponseClient(), new OidcReactiveOAuth2UserService());

    /** Asked for at the first sign-in, so that a provider which is down does not keep the server from starting. */
    private final Mono<ClientRegistration> provider;

    OpenIdSignIn(OpenIdSettings settings, AccessToken token, Accounts accounts) {
        this.settings = settings;
        this.token = token;
        this.accounts = accounts;
        provider = Blocking.callPatiently(() -> discover(settings))
                .timeout(PATIENCE)
                .cache(found -> DISCOVERY_LIFE, failure -> Duration.ZERO, () -> Duration.ZERO);
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        String path = exchange.getRequest().getPath().value();
        if (!exchange.getRequest().getMethod().equals(HttpMethod.GET)
                || !(path.equals(START) || path.equals(CALLBACK))) {
            return chain.filter(exchange);
        }
        return Mono.defer(() -> path.equals(START) ? start(exchange) : finish(exchange))
                .onErrorResume(failure -> fail(exchange, failure));
    }

    private static ClientRegistration discover(OpenIdSettings settings) {
        ClientRegistration.Builder client = ClientRegistrations.fromOidcIssuerLocation(settings.issuer())
                .registrationId(REGISTRATION)
                .clientId(settings.clientId())
                .clientSecret(settings.clientSecret())
                .clientSettings(ClientRegistration.ClientSettings.builder()
                        .requireProofKey(true)
                        .build())
                .scope("openid", "profile", "email");
        if (settings.clientSecret().isEmpty()) {
            client.clientAuthenticationMethod(ClientAuthenticationMethod.NONE);
        }
        return client.build();
    }

    private Mono<Void> start(ServerWebExchange exchange) {
        String next = Optional.ofNullable(exchange.getRequest().getQueryParams().getFirst("next"))
                .filter(path -> path.matches("/[\\w/?&=.-]{0,500}"))
                .orElse("/");
        var resolver = new DefaultServerOAuth2AuthorizationRequestResolver(id -> provider);
        resolver.setAuthorizationRequestCustomizer(
                request -> request.redirectUri(PublicAddress.of(exchange.getRequest()) + CALLBACK));
        return resolver.resolve(exchange, REGISTRATION).flatMap(request -> {
            Attempt.keep(request, next, token, exchange);
            return SignIn.redirect(exchange, URI.create(request.getAuthorizationRequestUri()));
        });
    }

    private Mono<Void> finish(ServerWebExchange exchange) {
        Attempt attempt = Attempt.take(token, exchange)
                .orElseThrow(() -> refusal("This sign-in took too long, or was started in another browser or tab."));
        MultiValueMap<String, String> answer = exchange.getRequest().getQueryParams();
        String code = answer.getFirst("code");
        if (!StringUtils.hasText(code)) {
            throw refusal("The provider did not sign you in: "
                    + Objects.toString(answer.getFirst("error_description"), answer.getFirst("error")));
        }
        return provider.flatMap(client -> checks.authenticate(evidenceOf(client, attempt, code)))
                .timeout(PATIENCE)
                .map(checked -> (OidcUser) Objects.requireNonNull(checked.getPrincipal()))
                .publishOn(Blocking.SCHEDULER)
                .flatMap(person -> {
                    SignIn.remember(accounts.credentials().signIn(admit(person)), token, exchange);
                    return SignIn.redirect(
                            exchange, URI.create(PublicAddress.of(exchange.getRequest()) + attempt.next()));
                });
    }

    private static OAuth2AuthorizationCodeAuthenticationToken evidenceOf(
            ClientRegistration client, Attempt attempt, String code) {
        OAuth2AuthorizationRequest request = OAuth2AuthorizationRequest.authorizationCode()
                .authorizationUri(
                        Objects.requireNonNull(client.getProviderDetails().getAuthorizationUri()))
                .clientId(client.getClientId())
                .scopes(client.getScopes())
                .redirectUri(attempt.redirectUri())
                .state(attempt.state())
                .attributes(attempt.attributes())
                .build();
        OAuth2AuthorizationResponse response = OAuth2AuthorizationResponse.success(code)
                .redirectUri(attempt.redirectUri())
                .state(attempt.state())
                .build();
        return new OAuth2AuthorizationCodeAuthenticationToken(
                client, new OAuth2AuthorizationExchange(request, response));
    }

    private User admit(OidcUser person) {
        String email = Objects.requireNonNullElse(person.getEmail(), "");
        if (!settings.admits(email, Boolean.TRUE.equals(person.getEmailVerified()))) {
            throw refusal("The address \"" + email
                    + "\" may not use this server, or the provider has not verified it. Ask the server's operator.");
        }
        String subject = Objects.requireNonNull(person.getSubject());
        String name = Stream.of(person.getFullName(), person.getPreferredUsername(), email)
                .filter(StringUtils::hasText)
                .findFirst()
                .orElse(subject);
        return accounts.users().arrive(settings.issuer(), subject, name, email);
    }

    private Mono<Void> fail(ServerWebExchange exchange, Throwable failure) {
        if (failure instanceof Refusal refused) {
            return page.show(exchange, HttpStatus.FORBIDDEN, "/", String.valueOf(refused.getMessage()));
        }
        LOG.warn(
                "A sign-in through {} failed: {} ({})",
                settings.issuer(),
                failure.getMessage(),
                Outages.causeOf(failure));
        return page.show(
                exchange,
                HttpStatus.BAD_GATEWAY,
                "/",
                "The provider could not be reached, or its answer was not accepted. The server's log says why.");
    }

    private static Refusal refusal(String message) {
        return new Refusal(Refusal.Kind.FORBIDDEN, "sign-in-failed", message);
    }
}
