package io.embercast.server.endtoend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.graph.document.JsonText;
import io.embercast.server.testing.Samples;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import javax.imageio.ImageIO;
import tools.jackson.databind.JsonNode;

/** Calls a server's routes with the JDK's own client. */
record Rest(ServerProcess server, String token) {
    static final Duration PATIENCE = Duration.ofSeconds(90);
    static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private static final String BOUNDARY = "c3a1f0e2b7d94c55";

    record Answer(HttpResponse<byte[]> response) {
        int status() {
            return response.statusCode();
        }

        String header(String name) {
            return response.headers().firstValue(name).orElse("");
        }

        /** The first cookie that was set, as a browser sends it back. */
        String cookie() {
            return header("Set-Cookie").replaceFirst(";.*", "");
        }

        String text() {
            return new String(response.body(), UTF_8);
        }

        JsonNode json() {
            return JsonText.parse(response.body());
        }

        String id() {
            return json().path("id").stringValue();
        }

        /** The colour in the middle of a PNG, as 0xRRGGBB. */
        int middlePixel() throws IOException {
            BufferedImage image =
                    ImageIO.read(new ByteArrayInputStream(expect(200).response.body()));
            return image.getRGB(image.getWidth() / 2, image.getHeight() / 2) & 0xffffff;
        }

        Answer expect(int status) {
            assertThat(status()).as("the status of %s", this).isEqualTo(status);
            return this;
        }

        /** Checks that this is an RFC 9457 problem, and gives its detail. */
        String expectProblem(int status, String code) {
            JsonNode problem = expect(status).json();
            assertThat(header("Content-Type")).isEqualTo("application/problem+json");
            assertThat(problem.path("status").intValue()).isEqualTo(status);
            assertThat(problem.path("code").stringValue()).isEqualTo(code);
            return problem.path("detail").stringValue();
        }

        @Override
        public String toString() {
            return response.request() + ": " + text();
        }
    }

    /** As the owner. */
    Rest(ServerProcess server) {
        this(server, server.token);
    }

    Answer get(String route) throws IOException, InterruptedException {
        return send(signedIn(route));
    }

    Answer call(String method, String route, String body) throws IOException, InterruptedException {
        return send(signedIn(route).method(method, BodyPublishers.ofString(body)));
    }

    /** A number from Prometheus's page, by all that stands before it on its line. */
    double metric(String name) throws IOException, InterruptedException {
        String page = send(anonymous("/actuator/prometheus").header("Authorization", "Bearer " + token))
                .expect(200)
                .text();
        return page.lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No " + name + " in " + page));
    }

    /** Gives the new session's id. */
    String create(String body) throws IOException, InterruptedException {
        return call("POST", "/sessions", body).expect(201).id();
    }

    Answer upload(Map<String, byte[]> files) throws IOException, InterruptedException {
        return upload("/assets", files);
    }

    /** Gives the new asset's id. */
    String uploadImage(int rgb) throws IOException, InterruptedException {
        return upload(Map.of("paint.png", Samples.png(rgb))).expect(201).id();
    }

    Answer upload(String route, Map<String, byte[]> files) throws IOException, InterruptedException {
        var form = new ByteArrayOutputStream();
        files.forEach((name, content) -> {
            String head = "--%s\r\nContent-Disposition: form-data; name=\"file\"; filename=\"%s\"\r\n\r\n";
            form.writeBytes(head.formatted(BOUNDARY, name).getBytes(UTF_8));
            form.writeBytes(content);
            form.writeBytes("\r\n".getBytes(UTF_8));
        });
        form.writeBytes(("--" + BOUNDARY + "--\r\n").getBytes(UTF_8));
        return uploadForm(route, form.toByteArray());
    }

    Answer uploadForm(String route, byte[] form) throws IOException, InterruptedException {
        return send(signedIn(route)
                .header("Content-Type", "multipart/form-data; boundary=" + BOUNDARY)
                .POST(BodyPublishers.ofByteArray(form)));
    }

    HttpRequest.Builder signedIn(String route) {
        return anonymous("/api/v1" + route).header("Authorization", "Bearer " + token);
    }

    HttpRequest.Builder anonymous(String path) {
        return HttpRequest.newBuilder(server.at(path)).timeout(PATIENCE);
    }

    static void await(Callable<Boolean> condition) throws Exception {
        long deadlineNanos = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.call()) {
            assertThat(deadlineNanos - System.nanoTime()).as("patience").isPositive();
            Thread.sleep(20);
        }
    }

    static Answer send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return new Answer(HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
    }
}
