package io.embercast.server.storage;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/**
 * Refuses at once while the database is away. Were each edit to wait for a connection, a client's edits would pile up
 * in front of its acknowledgements of frames, and its picture would stop.
 */
final class OutageGuard extends DelegatingDataSource {
    private static final Logger LOG = LoggerFactory.getLogger(OutageGuard.class);

    private static final Duration RETRY_DELAY = Duration.ofMillis(250);

    private final HikariDataSource pool;
    private final AtomicBoolean away = new AtomicBoolean();

    /** Has the pool take its connections from `source`. */
    OutageGuard(HikariDataSource pool, DataSource source) {
        super(pool);
        this.pool = pool;
        pool.setDataSource(new DelegatingDataSource(source) {
            @Override
            public Connection getConnection() throws SQLException {
                return connectSteadily(source);
            }
        });
    }

    /**
     * The pool's own tries grow 5 s apart. Replicas would find the database again that far apart, which is longer than
     * a lease, and the first would take the sessions of the rest.
     */
    private Connection connectSteadily(DataSource source) throws SQLException {
        while (true) {
            try {
                return source.getConnection();
            } catch (SQLException failure) {
                if (!away.get() || pool.isClosed()) {
                    throw failure;
                }
                LockSupport.parkNanos(RETRY_DELAY.toNanos());
            }
        }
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
                LockSupport.parkNanos(RETRY_DELAY.toNanos());
            }
        }
    }
}
