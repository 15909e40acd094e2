package io.embercast.server.storage;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/**
 * Refuses at once while the database is away. Were each edit to wait for a connection, a client's edits would pile up
 * in front of its acknowledgements of frames, and its picture would stop.
 */
final class OutageGuard extends DelegatingDataSource {
    private static final Logger LOG = LoggerFactory.getLogger(OutageGuard.class);

    private final HikariDataSource pool;
    private final AtomicBoolean away = new AtomicBoolean();

    OutageGuard(HikariDataSource pool) {
        super(pool);
        this.pool = pool;
    }

    @Override
    public Connection getConnection() throws SQLException {
        if (away.get()) {
            throw new SQLTransientConnectionException("The database does not answer.", "08001");
        }
        try {
            return pool.getConnection();
        } catch (SQLTransientConnectionException failure) {
            if (away.compareAndSet(false, true)) {
                LOG.error("The database does not answer: {}", Outages.causeOf(failure));
                Blocking.PATIENT_EXECUTOR.execute(this::awaitReturn);
            }
            throw failure;
        }
    }

    private void awaitReturn() {
        while (!pool.isClosed()) {
            try {
                pool.getConnection().close();
                LOG.info("The database answers again.");
                away.set(false);
                return;
            } catch (SQLException stillAway) {
                LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
            }
        }
    }
}
