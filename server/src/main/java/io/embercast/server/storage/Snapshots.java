package io.embercast.server.storage;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationState;
import org.sqlite.SQLiteConfig;

/** A database at one moment, as an SQLite file, whichever kind it was taken from or goes into. */
public final class Snapshots {
    private Snapshots() {}

    /** Changes nothing in the source, not even its version, and a server may be using it. */
    public static void take(StoreSettings settings, Path dataFolder, Path snapshot) throws IOException {
        PostgresAddress postgres = settings.postgres();
        Path file = dataFolder.resolve(DataFolder.DATABASE);
        try {
            if (postgres == null) {
                copyFile(file, snapshot);
            } else {
                copyServer(postgres, snapshot);
            }
            try (Connection copy = Database.sqliteAt(snapshot).getConnection()) {
                // Their files last a day, and are not copied.
                if (Tables.parentsFirst(copy).contains("runs")) {
                    execute(copy, "DELETE FROM runs");
                }
                // So that it can be read from a disk that cannot be written.
                execute(copy, "PRAGMA journal_mode = DELETE");
            }
        } catch (SQLException failure) {
            throw new IOException(
                    "Cannot copy the database " + (postgres == null ? file : postgres) + ": "
                            + Outages.causeOf(failure),
                    failure);
        }
    }

    /** Fails, and makes nothing, if there is no database at that path. */
    static Connection openForReading(Path file) throws SQLException {
        var config = new SQLiteConfig();
        config.setReadOnly(true);
        return config.createConnection("jdbc:sqlite:" + file.toUri());
    }

    private static void copyFile(Path file, Path snapshot) throws SQLException {
        try (Connection source = openForReading(file);
                PreparedStatement vacuum = source.prepareStatement("VACUUM INTO ?")) {
            vacuum.setString(1, snapshot.toString());
            vacuum.execute();
        }
    }

    private static void copyServer(PostgresAddress address, Path snapshot) throws IOException, SQLException {
        try (Connection source = address.connections(0).getConnection()) {
            source.setAutoCommit(false);
            source.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            source.setReadOnly(true);
            var versions = new TreeSet<Integer>();
            Tables.forEachRow(source, "flyway_schema_history", List.of("version"), row -> versions.add(row.getInt(1)));
            DataSource copy = Database.sqliteAt(snapshot);
            // With the question mark, the version may be one that only PostgreSQL has.
            Database.migrate(Database.migrations(copy, false).target(versions.last() + "?"), snapshot);
            replace(source, copy);
        }
    }

    /** Brings a snapshot up to this release's version. */
    public static void upgrade(Path snapshot) throws IOException {
        var migrations = Database.migrations(Database.sqliteAt(snapshot), false);
        Database.migrate(migrations, snapshot);
        if (Stream.of(migrations.load().info().all())
                .map(MigrationInfo::getState)
                .anyMatch(MigrationState.FUTURE_SUCCESS::equals)) {
            throw new IOException("A newer Embercast wrote this database. Restore it with that one.");
        }
    }

    /** Replaces all that a database holds, in one transaction. Replicas that are running let go of their sessions. */
    public static void load(Path snapshot, StoreSettings settings, Path dataFolder) throws IOException {
        PostgresAddress postgres = settings.postgres();
        try (Connection source = Database.sqliteAt(snapshot).getConnection()) {
            execute(source, "UPDATE sessions SET replica_id = NULL, lease = ''");
            replace(
                    source,
                    postgres == null
                            ? Database.sqliteAt(dataFolder.resolve(DataFolder.DATABASE))
                            : postgres.connections(0));
        } catch (SQLException failure) {
            throw new IOException(
                    "Cannot write the database, which is as it was: " + Outages.causeOf(failure), failure);
        }
    }

    /** The values of one column. */
    public static List<String> column(Path snapshot, String table, String column) throws IOException {
        var values = new ArrayList<String>();
        try (Connection source = openForReading(snapshot)) {
            Tables.forEachRow(source, table, List.of(column), row -> values.add(row.getString(1)));
        } catch (SQLException failure) {
            throw new IOException(
                    "Cannot read the " + table + " of the database: " + Outages.causeOf(failure), failure);
        }
        return values;
    }

    private static void replace(Connection source, DataSource into) throws SQLException {
        try (Connection target = into.getConnection()) {
            target.setAutoCommit(false);
            List<String> tables = Tables.parentsFirst(source);
            for (int index = tables.size() - 1; index >= 0; index--) {
                execute(target, "DELETE FROM " + tables.get(index));
            }
            for (String table : tables) {
                Tables.copyRows(source, target, table);
            }
            target.commit();
        }
    }

    private static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
