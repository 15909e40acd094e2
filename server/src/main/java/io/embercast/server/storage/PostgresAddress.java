package io.embercast.server.storage;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;
import org.postgresql.ds.PGSimpleDataSource;

/** Where a PostgreSQL database is, and how to sign in to it. */
public record PostgresAddress(
        String jdbcUrl, @Nullable String user, @Nullable String password) {
    /** Reads a JDBC URL, or the `postgresql://USER:PASSWORD@HOST/NAME` that most other programs take. */
    static PostgresAddress parse(String url, @Nullable String user, @Nullable String password) {
        try {
            var uri = new URI(url.replaceFirst("^jdbc:", ""));
            if (!String.valueOf(uri.getScheme()).matches("postgres(ql)?") || uri.getRawAuthority() == null) {
                throw malformed();
            }
            String authority = uri.getRawAuthority();
            int at = authority.lastIndexOf('@');
            List<String> login =
                    at < 0 ? List.of() : List.of(authority.substring(0, at).split(":", 2));
            String query = uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery();
            String jdbcUrl = "jdbc:postgresql://" + authority.substring(at + 1) + uri.getRawPath() + query;
            if (uri.getRawPath().length() < 2 || Driver.parseURL(jdbcUrl, null) == null) {
                throw malformed();
            }
            return new PostgresAddress(
                    jdbcUrl,
                    user == null && !login.isEmpty() ? decoded(login.get(0)) : user,
                    password == null && login.size() > 1 ? decoded(login.get(1)) : password);
        } catch (URISyntaxException quotesThePassword) {
            throw malformed();
        }
    }

    private static String decoded(String text) {
        return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
    }

    private static IllegalArgumentException malformed() {
        return new IllegalArgumentException("EMBERCAST_DATABASE_URL must look like"
                + " postgresql://USER:PASSWORD@HOST:5432/NAME, with any odd characters in it percent-encoded.");
    }

    /** Connections that wait `answerSeconds` for an answer, or for ever if that is 0. */
    DataSource connections(int answerSeconds) {
        var source = new PGSimpleDataSource();
        source.setApplicationName("embercast");
        source.setConnectTimeout(5);
        source.setLoginTimeout(10);
        source.setSocketTimeout(answerSeconds);
        source.setTcpKeepAlive(true);
        source.setUrl(jdbcUrl);
        if (user != null) {
            source.setUser(user);
        }
        if (password != null) {
            source.setPassword(password);
        }
        return source;
    }

    /** Without the query, which may hold a password. */
    @Override
    public String toString() {
        return jdbcUrl.replaceFirst("^jdbc:", "").replaceFirst("\\?.*", "");
    }
}
