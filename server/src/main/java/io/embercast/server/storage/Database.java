package io.embercast.server.storage;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** The SQLite database of a data folder, brought up to date. A commit returns only once it is on the disk. */
public final class Database implements AutoCloseable {
    private static final int BUSY_TIMEOUT_MILLISECONDS = 5000;

    private final HikariDataSource pool = new HikariDataSource();
    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;

    public Database(DataFolder folder) throws IOException {
        // The driver unpacks its native library anew at each start, and a killed server would leave it in /tmp.
        System.setProperty("org.sqlite.tmpdir", folder.scratch().toString());

        var config = new SQLiteConfig();
        config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        config.enforceForeignKeys(true);
        config.setBusyTimeout(BUSY_TIMEOUT_MILLISECONDS);
        var sqlite = new SQLiteDataSource(config);
        sqlite.setUrl("jdbc:sqlite:" + folder.database().toUri());
        try {
            Flyway.configure().dataSource(sqlite).load().migrate();
        } catch (FlywayException failure) {
            String cause = NestedExceptionUtils.getMostSpecificCause(failure).getMessage();
            throw new IOException("Cannot use the database " + folder.database() + ": " + cause, failure);
        }

        pool.setDataSource(sqlite);
        // SQLite has one writer. Queueing for one connection is fair, where its own busy handler sleeps and retries.
        pool.setMaximumPoolSize(1);
        pool.setMaxLifetime(0);
        jdbc = JdbcClient.create(pool);
        transactions = new TransactionTemplate(new JdbcTransactionManager(pool));
    }

    public JdbcClient jdbc() {
        return jdbc;
    }

    public void inTransaction(Runnable statements) {
        transactions.executeWithoutResult(status -> statements.run());
    }

    @Override
    public void close() {
        pool.close();
    }
}
