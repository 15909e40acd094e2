package io.embercast.server.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** Looks at a database without changing it. */
public final class DatabaseChecks {
    /** `risks` are settings that work, and may lose data. */
    public record Findings(String description, List<String> risks, List<String> assetIds) {}

    private DatabaseChecks() {}

    /** Throws, with what to do about it, if a server could not use the database. */
    public static Findings of(StoreSettings settings, Path dataFolder) throws IOException {
        PostgresAddress postgres = settings.postgres();
        return postgres == null ? ofFile(dataFolder.resolve(DataFolder.DATABASE)) : ofServer(postgres);
    }

    private static Findings ofFile(Path file) throws IOException {
        if (!Files.exists(file)) {
            return new Findings("SQLite, to be made at " + file, List.of(), List.of());
        }
        try (Connection connection = Snapshots.openForReading(file)) {
            String verdict = ask(connection, "PRAGMA quick_check");
            if (!verdict.equals("ok")) {
                throw new SQLException(verdict);
            }
            return new Findings("SQLite at " + file, List.of(), assetIds(connection));
        } catch (SQLException failure) {
            throw new IOException(
                    file + " cannot be read: " + failure.getMessage()
                            + "\nCheck who owns it. If it is damaged, move it away and restore a backup.",
                    failure);
        }
    }

    private static Findings ofServer(PostgresAddress address) throws IOException {
        try (Connection connection = address.connections(10).getConnection()) {
            if (ask(connection, "SHOW transaction_read_only").equals("on")) {
                throw new IOException(address + " is read-only.\nPoint EMBERCAST_DATABASE_URL at the primary.");
            }
            if (!ask(connection, "SELECT has_schema_privilege(current_schema(), 'CREATE')")
                    .equals("t")) {
                throw new IOException(
                        "The user may not make tables in " + address + ".\nMake it the database's owner.");
            }
            var risks = new ArrayList<String>();
            for (String setting : List.of("fsync", "synchronous_commit")) {
                if (ask(connection, "SHOW " + setting).equals("off")) {
                    risks.add("PostgreSQL's " + setting
                            + " is off, so a power cut can lose acknowledged edits. Turn it on.");
                }
            }
            String version = connection.getMetaData().getDatabaseMajorVersion() + " at ";
            return new Findings("PostgreSQL " + version + address, risks, assetIds(connection));
        } catch (SQLException failure) {
            throw new IOException(
                    "Cannot use " + address + ": " + Outages.causeOf(failure) + "\n" + remedyFor(failure), failure);
        }
    }

    private static String remedyFor(SQLException failure) {
        String state = String.valueOf(failure.getSQLState());
        if (state.startsWith("28") || state.equals("08004")) {
            return "Check EMBERCAST_DATABASE_USER and EMBERCAST_DATABASE_PASSWORD, and the server's pg_hba.conf.";
        }
        return state.startsWith("3D")
                ? "Make the database with CREATE DATABASE. Embercast makes its tables itself."
                : "Check the host and the port in EMBERCAST_DATABASE_URL, and that no network policy is in the way.";
    }

    private static List<String> assetIds(Connection connection) throws SQLException {
        var ids = new ArrayList<String>();
        if (Tables.parentsFirst(connection).contains("assets")) {
            Tables.forEachRow(connection, "assets", List.of("id"), row -> ids.add(row.getString(1)));
        }
        return ids;
    }

    private static String ask(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet answer = statement.executeQuery(sql)) {
            return answer.next() ? String.valueOf(answer.getString(1)) : "";
        }
    }
}
