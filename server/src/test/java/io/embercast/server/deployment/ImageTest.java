package io.embercast.server.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.embercast.server.testing.Services;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.testcontainers.containers.Container.ExecResult;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;

/** The image, as locked down as the chart runs it. Without Docker, docker/check-bare-root shows most of this. */
@EnabledIfSystemProperty(named = "embercast.image", matches = ".+", disabledReason = "docker/test-image runs it")
class ImageTest {
    private static final String TOKEN = "image-test";

    @Test
    void itDrawsEncodesAndServesWithoutRootOrAWritableRoot() throws Exception {
        assumeTrue(Services.hasDocker(), "No Docker engine answers.");
        try (var server = new GenericContainer<>(System.getProperty("embercast.image"))) {
            server.withEnv("EMBERCAST_TOKEN", TOKEN)
                    .withExposedPorts(7420)
                    .withTmpFs(Map.of("/tmp", "exec,mode=1777"))
                    .withCreateContainerCmdModifier(
                            create -> create.getHostConfig().withReadonlyRootfs(true))
                    .waitingFor(Wait.forHealthcheck().withStartupTimeout(Duration.ofMinutes(3)))
                    .start();
            assertThat(server.execInContainer("id", "-u").getStdout().strip()).isEqualTo("10001");
            ExecResult doctor = server.execInContainer("embercast", "doctor");
            assertThat(doctor.getExitCode()).as(doctor.getStdout()).isZero();

            String session = server.getLogs().replaceFirst("(?s).*(/sessions/\\w+)\\?.*", "$1");
            URI frame = URI.create("http://%s:%d/api/v1%s/frame.png?time=2&size=160x90"
                    .formatted(server.getHost(), server.getFirstMappedPort(), session));
            HttpResponse<InputStream> answer = HttpClient.newHttpClient()
                    .send(
                            HttpRequest.newBuilder(frame)
                                    .header("Authorization", "Bearer " + TOKEN)
                                    .build(),
                            HttpResponse.BodyHandlers.ofInputStream());
            assertThat(answer.statusCode()).isEqualTo(200);
            int[] pixels = ImageIO.read(answer.body()).getRGB(0, 0, 160, 90, null, 0, 160);
            assertThat(Arrays.stream(pixels).distinct().count()).isGreaterThan(8);
        }
    }
}
