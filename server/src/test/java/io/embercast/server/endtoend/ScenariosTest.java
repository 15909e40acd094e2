package io.embercast.server.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.server.cli.Run;
import io.embercast.server.testing.Samples;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(TeamServer.class)
class ScenariosTest {
    @Test
    void aUsersScenarioPlaysOnTheServerAsItDoesHere(TeamServer.Team team, @TempDir Path folder) throws Exception {
        String sky = """
                {"format": 1, "nodes": {"main": {"type": "scene", "inputs": {"background": "=vec3(touch.position, %s)"}}}}""";
        Path effect = Files.writeString(folder.resolve("sky.json"), sky.formatted("screen.uv.x"));
        Path scenario = Files.writeString(folder.resolve("sky.scenario.yaml"), """
                effect: sky.json
                devices: [pixel-8]
                scale: 0.1
                tolerance: {deltaE: 0}
                steps: [{at: 0.1, tap: [0.2, 0.9], expect: touch.tap, screenshot: tapped}]
                """);
        Rest user = team.user("tester");
        String server = "--server=" + team.server().at("/?token=" + user.token());

        Run.of("test", scenario, server, "--update").succeeds();
        Run.of("test", scenario).succeeds();
        Files.writeString(effect, sky.formatted("screen.uv.y"));
        Run changed = Run.of("test", scenario, server, "--report", folder);
        assertThat(changed.exitCode()).isOne();
        assertThat(changed.out()).contains("differ from the baseline", "1 passed, 1 failed");
        assertThat(folder.resolve("report.html")).content().contains("\"differences\":\"iVBOR");
        assertThat(user.get("/sessions").json()).isEmpty();

        String tests = "/sessions/" + user.create(Samples.sky("#000000")) + "/tests";
        assertThat(user.call("POST", tests, "{\"scenario\": \"steps: [{at: 1, expect: tim > 0}]\"}")
                        .expectProblem(422, "bad-formula"))
                .contains("Step 1", "\"time\"?");
    }
}
