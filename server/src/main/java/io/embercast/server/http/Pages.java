package io.embercast.server.http;

import io.embercast.server.problems.Refusal;
import java.io.IOException;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** The web client is one page, which reads its own address, and a smaller one for phones. */
@RestController
class Pages {
    @GetMapping({"/", "/sessions/{id}", "/sessions/{id}/studio"})
    ResponseEntity<byte[]> page() throws IOException {
        return html("static/index.html");
    }

    @GetMapping("/device/{id}")
    ResponseEntity<byte[]> devicePage() throws IOException {
        return html("static/device.html");
    }

    private static ResponseEntity<byte[]> html(String path) throws IOException {
        Resource page = new ClassPathResource(path);
        if (!page.exists()) {
            throw new Refusal(Refusal.Kind.NOT_FOUND, "no-web-client", "This server was built without its web client.");
        }
        return ResponseEntity.ok().contentType(MediaType.TEXT_HTML).body(page.getContentAsByteArray());
    }
}
