package io.embercast.server.storage;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** SQLite or PostgreSQL, brought up to date. A commit returns only once it is on the disk. */
public final class Database implements AutoCloseable {
    private static final int BUSY_TIMEOUT_MILLISECONDS = 5000;
    private static final int SHARED_CONNECTIONS = 8;
    private static final int CONNECTION_WAIT_MILLISECONDS = 2000;
    private static final int IDLE_MILLISECONDS = 60_000;
    private static final int ANSWER_SECONDS = 10;

    /** A replica that is frozen in the middle of a write must not keep the session's row from its next host. */
    private static final String END_FROZEN_TRANSACTIONS = "SET idle_in_transaction_session_timeout = '3s'";

    private final HikariDataSource pool = new HikariDataSource();
    private final boolean shared;
    private final DataSource connections;
    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;

    /** The SQLite database of a data folder. */
    public Database(DataFolder folder) throws IOException {
        this(migrated(folder), false);
    }

    /** An SQLite database that a server may have open. */
    Database(Path file) throws IOException {
        this(migrated(file), false);
    }

    public Database(PostgresAddress address) throws IOException {
        this(migrated(address), true);
    }

    private Database(DataSource source, boolean shared) {
        this.shared = shared;
        if (shared) {
            pool.setMaximumPoolSize(SHARED_CONNECTIONS);
            // A large cluster's quiet replicas would otherwise use up the database's connections.
            pool.setMinimumIdle(2);
            pool.setIdleTimeout(IDLE_MILLISECONDS);
            pool.setConnectionTimeout(CONNECTION_WAIT_MILLISECONDS);
            pool.setValidationTimeout(CONNECTION_WAIT_MILLISECONDS / 2);
            pool.setInitializationFailTimeout(-1);
            pool.setConnectionInitSql(END_FROZEN_TRANSACTIONS);
        } else {
            pool.setDataSource(source);
            // SQLite has one writer. Queueing for one connection is fair, where its own busy handler sleeps.
            pool.setMaximumPoolSize(1);
            pool.setMaxLifetime(0);
        }
        connections = shared ? new OutageGuard(pool, source) : pool;
        jdbc = JdbcClient.create(connections);
        transactions = new TransactionTemplate(new JdbcTransactionManager(connections));
    }

    private static DataSource migrated(DataFolder folder) throws IOException {
        // The driver unpacks its native library anew at each start, and a killed server would leave it in /tmp.
        System.setProperty("org.sqlite.tmpdir", folder.scratch().toString());
        return migrated(folder.database());
    }

    private static DataSource migrated(Path file) throws IOException {
        DataSource sqlite = sqliteAt(file);
        migrate(migrations(sqlite, false), file);
        return sqlite;
    }

    private static DataSource migrated(PostgresAddress address) throws IOException {
        migrate(migrations(address.connections(0), true), address);
        return address.connections(ANSWER_SECONDS);
    }

    static DataSource sqliteAt(Path file) {
        var config = new SQLiteConfig();
        config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        config.enforceForeignKeys(true);
        config.setBusyTimeout(BUSY_TIMEOUT_MILLISECONDS);
        var sqlite = new SQLiteDataSource(config);
        sqlite.setUrl("jdbc:sqlite:" + file.toUri());
        return sqlite;
    }

    static FluentConfiguration migrations(DataSource source, boolean postgres) {
        String[] folders = postgres ? new String[] {"db/migration", "db/postgresql"} : new String[] {"db/migration"};
        return Flyway.configure().dataSource(source).locations(folders).outOfOrder(true);
    }

    static void migrate(FluentConfiguration migrations, Object name) throws IOException {
        try {
            migrations.load().migrate();
        } catch (FlywayException failure) {
            throw new IOException("Cannot use the database " + name + ": " + Outages.causeOf(failure), failure);
        }
    }

    /** Whether other servers may be using it too. */
    public boolean isShared() {
        return shared;
    }

    public boolean answers() {
        try {
            return jdbc.sql("SELECT 1").query(Integer.class).single() == 1;
        } catch (DataAccessException away) {
            return false;
        }
    }

    public JdbcClient jdbc() {
        return jdbc;
    }

    public DataSource connections() {
        return connections;
    }

    public void inTransaction(Runnable statements) {
        transactions.executeWithoutResult(status -> statements.run());
    }

    public <T> T fromTransaction(Supplier<T> statements) {
        return Objects.requireNonNull(transactions.execute(status -> statements.get()));
    }

    /** Shows every value of every column whose name ends in `_json`. */
    public void forEachJson(Consumer<String> reader) {
        ConnectionCallback<Boolean> search = connection -> {
            for (String table : Tables.parentsFirst(connection)) {
                for (String column : Tables.columns(connection, table)) {
                    if (column.endsWith("_json")) {
                        Tables.forEachRow(
                                connection,
                                table,
                                List.of(column),
                                row -> reader.accept(String.valueOf(row.getString(1))));
                    }
                }
            }
            return true;
        };
        inTransaction(() -> new JdbcTemplate(connections).execute(search));
    }

    @Override
    public void close() {
        pool.close();
    }
}
