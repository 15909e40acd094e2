package io.embercast.server.http;

import io.embercast.server.problems.Refusal;
import java.io.IOException;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** The web client is one page, which reads its own address. */
@RestController
class Pages {
    private static final Resource INDEX = new ClassPathResource("static/index.html");

    @GetMapping({"/", "/sessions/{id}", "/sessions/{id}/studio", "/device/{id}"})
    ResponseEntity<byte[]> page() throws IOException {
        if (!INDEX.exists()) {
            throw new Refusal(Refusal.Kind.NOT_FOUND, "no-web-client", "This server was built without its web client.");
        }
        return ResponseEntity.ok().contentType(MediaType.TEXT_HTML).body(INDEX.getContentAsByteArray());
    }
}
