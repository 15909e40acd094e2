package io.embercast.server.access;

import io.embercast.server.links.Links;
import io.embercast.server.problems.Refusal;
import io.embercast.server.users.Accounts;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.ReactiveAuthenticationManager;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.config.annotation.web.reactive.EnableWebFluxSecurity;
import org.springframework.security.config.web.server.SecurityWebFiltersOrder;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.security.web.server.authentication.AuthenticationWebFilter;
import org.springframework.security.web.server.context.NoOpServerSecurityContextRepository;
import org.springframework.security.web.server.firewall.ServerExchangeRejectedHandler;
import org.springframework.security.web.server.header.ReferrerPolicyServerHttpHeadersWriter.ReferrerPolicy;
import org.springframework.security.web.server.header.XFrameOptionsServerHttpHeadersWriter.Mode;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Everything but health, signing in and the certificate needs a token, a sign-in or a link that reaches it. */
@Configuration(proxyBeanMethods = false)
@EnableWebFluxSecurity
public class AccessRules {
    /** Other sites load it before they show a token. It holds nothing of any session. */
    private static final String PLAYER_SCRIPT = "/embercast-player.js";

    /** No script from another site or from markup runs. Browser test drivers need `eval`. */
    private static final String CONTENT_POLICY =
            "script-src 'self' 'unsafe-eval' blob:; object-src 'none'; base-uri 'self'; frame-ancestors 'self'";

    /** `hostNames` are those that the server answers to, besides localhost and plain addresses. */
    public record Access(
            AccessToken token,
            List<String> hostNames,
            AllowedOrigins origins,
            @Nullable Lan lan,
            @Nullable OpenIdSettings openId) {}

    @Bean
    SecurityWebFilterChain securityChain(ServerHttpSecurity http, Access access, Links links, Accounts accounts) {
        var gate = new Gate(access.token(), links, accounts);
        var page = new SignInPage(access.openId() != null);
        if (access.openId() != null) {
            http.addFilterBefore(
                    new OpenIdSignIn(access.openId(), access.token(), accounts),
                    SecurityWebFiltersOrder.AUTHENTICATION);
        }
        return http.addFilterAfter(
                        new SiteGuard(access.hostNames(), access.origins()),
                        SecurityWebFiltersOrder.HTTP_HEADERS_WRITER)
                .addFilterBefore(
                        new SignIn(access.token(), gate, accounts.credentials()),
                        SecurityWebFiltersOrder.AUTHENTICATION)
                .addFilterAt(authentication(gate), SecurityWebFiltersOrder.AUTHENTICATION)
                .authorizeExchange(routes -> routes.pathMatchers(
                                "/actuator/health", "/actuator/health/**", Lan.AUTHORITY_PATH, PLAYER_SCRIPT)
                        .permitAll()
                        .anyExchange()
                        .authenticated())
                .exceptionHandling(
                        handling -> handling.authenticationEntryPoint((exchange, cause) -> refuse(exchange, page)))
                .securityContextRepository(NoOpServerSecurityContextRepository.getInstance())
                .requestCache(ServerHttpSecurity.RequestCacheSpec::disable)
                .logout(ServerHttpSecurity.LogoutSpec::disable)
                // SiteGuard's check of the Origin does this job, for WebSockets too.
                .csrf(ServerHttpSecurity.CsrfSpec::disable)
                .headers(headers -> headers.frameOptions(frames -> frames.mode(Mode.SAMEORIGIN))
                        // It would bar plain HTTP, and take away the way past a warning of a certificate.
                        .hsts(ServerHttpSecurity.HeaderSpec.HstsSpec::disable)
                        .referrerPolicy(referrer -> referrer.policy(ReferrerPolicy.SAME_ORIGIN))
                        .contentSecurityPolicy(policy -> policy.policyDirectives(CONTENT_POLICY)))
                .build();
    }

    /** Spring Security turns away addresses with such things as `..` or `;` in them, by default without a word. */
    @Bean
    ServerExchangeRejectedHandler rejectedRequests() {
        return (exchange, rejection) ->
                Mono.error(new Refusal(Refusal.Kind.MALFORMED, "bad-request", String.valueOf(rejection.getMessage())));
    }

    private static AuthenticationWebFilter authentication(Gate gate) {
        ReactiveAuthenticationManager alreadyChecked = Mono::just;
        var filter = new AuthenticationWebFilter(alreadyChecked);
        filter.setServerAuthenticationConverter(exchange -> gate.grantFor(exchange.getRequest())
                .doOnNext(grant -> grant.attachTo(exchange))
                .map(grant -> UsernamePasswordAuthenticationToken.authenticated(grant.role(), null, List.of())));
        return filter;
    }

    private static Mono<Void> refuse(ServerWebExchange exchange, SignInPage page) {
        exchange.getResponse().getHeaders().set(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
        if (!SignIn.isPage(exchange.getRequest())) {
            return Mono.error(new Refusal(
                    Refusal.Kind.NOT_SIGNED_IN,
                    "not-signed-in",
                    "The token is missing, wrong, revoked or expired. Send \"Authorization: Bearer TOKEN\", with an API token,"
                            + " or the token from the link that `embercast serve` printed."));
        }
        return page.show(exchange, HttpStatus.UNAUTHORIZED, SignIn.cleanPathOf(exchange.getRequest()), "");
    }
}
