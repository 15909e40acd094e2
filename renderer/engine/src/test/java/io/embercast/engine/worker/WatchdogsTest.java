package io.embercast.engine.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class WatchdogsTest {
    @Test
    void aHeartbeatThatIsAboutToBeMissedLogsWhereTheThreadStands() throws InterruptedException {
        BlockingQueue<String> log = new LinkedBlockingQueue<>();

        LastWords.writtenTo(log::add).promise(0);

        assertThat(log.poll(1, TimeUnit.MINUTES))
                .contains("about to miss its deadline", "WatchdogsTest.aHeartbeatThatIsAboutToBeMissed");
    }

    @Test
    void anEncoderThatHangsEndsTheWorkerAndOneThatIdlesDoesNot() throws InterruptedException {
        AtomicLong now = new AtomicLong();
        EncodingThread encoding = new EncodingThread(now::get);
        Semaphore entered = new Semaphore(0);
        Semaphore driver = new Semaphore(0);
        now.addAndGet(2 * EncodingThread.PATIENCE_NANOS);
        encoding.requireProgress();

        encoding.execute(() -> {
            entered.release();
            driver.acquireUninterruptibly();
        });
        entered.acquire();
        now.addAndGet(EncodingThread.PATIENCE_NANOS);
        encoding.requireProgress();
        now.incrementAndGet();

        assertThatThrownBy(encoding::requireProgress)
                .hasMessageContainingAll("does not answer", "The thread encode is");
        driver.release();
    }
}
