package io.embercast.server.workers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import org.junit.jupiter.api.Test;

class WorkerCommandTest {
    @Test
    void aWorkerInheritsWhatDriversReadAndNoSecret() {
        var environment = new HashMap<String, String>();
        List.of("PATH", "NVIDIA_VISIBLE_DEVICES", "LP_NUM_THREADS", "EMBERCAST_TOKEN", "NVIDIA_API_KEY", "DATABASE_URL")
                .forEach(name -> environment.put(name, "x"));
        WorkerCommand.restrict(environment);
        assertThat(environment)
                .containsOnlyKeys("PATH", "NVIDIA_VISIBLE_DEVICES", "LP_NUM_THREADS", "MALLOC_ARENA_MAX");
    }
}
