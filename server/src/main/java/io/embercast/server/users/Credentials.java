package io.embercast.server.users;

import io.embercast.server.problems.Refusal;
import io.embercast.server.storage.Database;
import io.embercast.server.storage.Ids;
import io.embercast.server.storage.Revocations;
import io.embercast.server.storage.Sha256;
import java.security.SecureRandom;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import reactor.core.publisher.Mono;

/** The API tokens and sign-ins that still work. A token is random, so a plain hash of it is safe to store. */
public final class Credentials {
    private static final Duration SIGN_IN_LIFE = Duration.ofDays(7);
    private static final Duration LONGEST_LIFE = Duration.ofDays(3660);
    private static final Duration USE_PRECISION = Duration.ofHours(1);

    /** Lets scanners of secrets, and people, tell what they have found. */
    private static final String PREFIX = "ember_";

    private static final int SECRET_BYTES = 24;

    /** The only time that a token's secret is known. */
    public record Issued(Credential credential, String secret) {
        @Override
        public String toString() {
            return credential.toString();
        }
    }

    private final JdbcClient jdbc;
    private final Revocations revocations = new Revocations();

    public Credentials(Database database) {
        jdbc = database.jdbc();
    }

    /** With no `lifeSeconds`, it lasts until it is revoked. */
    public Issued issueToken(String name, @Nullable User user, @Nullable Double lifeSeconds) {
        if (lifeSeconds != null && !(lifeSeconds >= 1 && lifeSeconds <= LONGEST_LIFE.toSeconds())) {
            throw new Refusal(
                    Refusal.Kind.INVALID, "bad-request", "A token lasts from a second to ten years, or has no expiry.");
        }
        byte[] random = new byte[SECRET_BYTES];
        new SecureRandom().nextBytes(random);
        String secret = PREFIX + HexFormat.of().formatHex(random);
        Duration life = lifeSeconds == null ? null : Duration.ofMillis(Math.round(1000 * lifeSeconds));
        return new Issued(insert(Names.checked(name, "A token's name"), user, Sha256.of(secret), life), secret);
    }

    public Credential signIn(User user) {
        return insert("", user, null, SIGN_IN_LIFE);
    }

    public Optional<Credential> find(String id) {
        return where("c.id = ?", id).stream().findFirst();
    }

    public Optional<Credential> findToken(String secret) {
        return secret.startsWith(PREFIX)
                ? where("secret_hash = ?", Sha256.of(secret)).stream().findFirst()
                : Optional.empty();
    }

    /** A user's tokens, or everyone's, the newest first. */
    public List<Credential> tokensOf(@Nullable User user) {
        return user == null
                ? where("secret_hash IS NOT NULL")
                : where("secret_hash IS NOT NULL AND user_id = ?", user.id());
    }

    public void noteUse(Credential credential) {
        Instant now = Instant.now();
        if (credential.usedAt() == null || credential.usedAt().isBefore(now.minus(USE_PRECISION))) {
            try {
                jdbc.sql("UPDATE credentials SET used_at_ms = ? WHERE id = ?")
                        .params(now.toEpochMilli(), credential.id())
                        .update();
            } catch (DataAccessException unwritable) {
                // A full disk must not shut out those who could make room.
            }
        }
    }

    public void revoke(Credential credential) {
        jdbc.sql("DELETE FROM credentials WHERE id = ?").param(credential.id()).update();
        closeSocketsOfTheRevoked();
    }

    public void closeSocketsOfTheRevoked() {
        revocations.rowsWereRemoved();
    }

    /** Completes when it is revoked or expires. */
    public Mono<Void> endOf(Credential credential) {
        return revocations.endOf(() -> find(credential.id()).isPresent(), credential.expiresAt());
    }

    private Credential insert(String name, @Nullable User user, @Nullable String hash, @Nullable Duration life) {
        long now = System.currentTimeMillis();
        jdbc.sql("DELETE FROM credentials WHERE expires_at_ms <= ?").param(now).update();
        String id = Ids.next();
        Instant expiry = life == null ? null : Instant.ofEpochMilli(now).plus(life);
        jdbc.sql("""
                        INSERT INTO credentials (id, name, created_at_ms, user_id, secret_hash, expires_at_ms)
                        VALUES (?, ?, ?, ?, ?, ?)
                        """)
                .params(id, name, now)
                .param(user == null ? null : user.id())
                .param(hash)
                .param(expiry == null ? null : expiry.toEpochMilli())
                .update();
        return new Credential(id, name, hash != null, user, Instant.ofEpochMilli(now), expiry, null);
    }

    private List<Credential> where(String condition, Object... values) {
        return jdbc.sql("""
                        SELECT c.*, u.name AS user_name, u.email FROM credentials c LEFT JOIN users u ON u.id = user_id
                        WHERE (expires_at_ms IS NULL OR expires_at_ms > ?) AND %s ORDER BY c.created_at_ms DESC, c.id
                        """.formatted(condition))
                .param(System.currentTimeMillis())
                .params(values)
                .query((row, number) -> credentialIn(row))
                .list();
    }

    private static Credential credentialIn(ResultSet row) throws SQLException {
        String userId = row.getString("user_id");
        return new Credential(
                row.getString("id"),
                row.getString("name"),
                row.getString("secret_hash") != null,
                userId == null ? null : new User(userId, row.getString("user_name"), row.getString("email")),
                Instant.ofEpochMilli(row.getLong("created_at_ms")),
                timeIn(row, "expires_at_ms"),
                timeIn(row, "used_at_ms"));
    }

    private static @Nullable Instant timeIn(ResultSet row, String column) throws SQLException {
        long milliseconds = row.getLong(column);
        return row.wasNull() ? null : Instant.ofEpochMilli(milliseconds);
    }
}
