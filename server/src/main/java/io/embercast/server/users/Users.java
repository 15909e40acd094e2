package io.embercast.server.users;

import io.embercast.server.problems.Refusal;
import io.embercast.server.storage.Database;
import io.embercast.server.storage.Ids;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Everyone who has signed in, and the accounts that were made for tokens. */
public final class Users {
    private static final String NO_PROVIDER = "";

    private final JdbcClient jdbc;

    public Users(Database database) {
        jdbc = database.jdbc();
    }

    /** A person is known by issuer and subject. The name and the email are the provider's latest, and only shown. */
    public User arrive(String issuer, String subject, String name, String email) {
        jdbc.sql("""
                        INSERT INTO users (id, issuer, subject, name, email, created_at_ms) VALUES (?, ?, ?, ?, ?, ?)
                        ON CONFLICT (issuer, subject) DO UPDATE SET name = excluded.name, email = excluded.email
                        """)
                .params(Ids.next(), issuer, subject, name, email, System.currentTimeMillis())
                .update();
        return select("WHERE issuer = ? AND subject = ?", issuer, subject).get(0);
    }

    /** The user with this id, or else the account of this name that only tokens use, which is made if it is new. */
    public User accountFor(String idOrName) {
        String name = Names.checked(idOrName, "A user's name");
        return select("WHERE id = ?", name).stream().findFirst().orElseGet(() -> arrive(NO_PROVIDER, name, name, ""));
    }

    public List<User> byName() {
        return select("ORDER BY name, id");
    }

    /** Their tokens and sign-ins go too. Their sessions and assets stay, as the operator's. */
    public void delete(String id) {
        if (jdbc.sql("DELETE FROM users WHERE id = ?").param(id).update() == 0) {
            throw new Refusal(Refusal.Kind.NOT_FOUND, "unknown-user", "There is no user with the id \"" + id + "\".");
        }
    }

    private List<User> select(String clause, Object... values) {
        return jdbc.sql("SELECT id, name, email FROM users " + clause)
                .params(values)
                .query((row, number) -> new User(row.getString(1), row.getString(2), row.getString(3)))
                .list();
    }
}
