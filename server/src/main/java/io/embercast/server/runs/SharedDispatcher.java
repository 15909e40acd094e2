package io.embercast.server.runs;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.jdbc.PostgreSqlJdbcCustomization;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.helper.OneTimeTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import io.embercast.server.storage.Database;
import io.embercast.server.storage.Outages;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;

/** For replicas. db-scheduler gives each run to one that is idle, and to another if that one falls silent. */
final class SharedDispatcher implements Dispatcher {
    private static final Logger LOG = LoggerFactory.getLogger(SharedDispatcher.class);
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration HEARTBEAT = Duration.ofSeconds(2);
    private static final int MISSED_HEARTBEATS = 4;

    private final OneTimeTask<Void> task;
    private final SchedulerClient client;
    private final Scheduler scheduler;

    SharedDispatcher(Database database, Runner runner) {
        task = Tasks.oneTime("run")
                .onFailure(new FailureHandler.OnFailureRetryLater<>(RETRY_DELAY))
                .execute((instance, context) -> perform(runner, instance.getId()));
        var dialect = new PostgreSqlJdbcCustomization(false, false);
        client = SchedulerClient.Builder.create(new TransactionAwareDataSourceProxy(database.connections()), task)
                .jdbcCustomization(dialect)
                .build();
        scheduler = Scheduler.create(database.connections(), task)
                .jdbcCustomization(dialect)
                .threads(1)
                .pollingInterval(POLL)
                .heartbeatInterval(HEARTBEAT)
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .shutdownMaxWait(Duration.ofSeconds(1))
                .build();
    }

    private static void perform(Runner runner, String runId) {
        try {
            runner.perform(runId);
        } catch (IOException | InterruptedException | RuntimeException failure) {
            LOG.warn("Run {} goes back to the queue: {}", runId, Outages.causeOf(failure));
            throw new IllegalStateException(failure);
        }
    }

    @Override
    public void dispatch(String runId) {
        client.scheduleIfNotExists(task.instance(runId), Instant.now());
    }

    @Override
    public void start() {
        scheduler.start();
    }

    @Override
    public void stop() {
        if (!scheduler.getSchedulerState().isShuttingDown()) {
            scheduler.stop();
        }
    }
}
