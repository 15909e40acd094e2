package io.embercast.graph.nodes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class NodeReferenceTest {
    @Test
    void thePageIsThatOfTheCatalogue() throws IOException {
        Path page = Path.of(System.getProperty("embercast.root"), "docs/nodes.md");
        String expected = NodeReference.of(Catalogue.standard());
        if (Boolean.getBoolean("embercast.update")) {
            Files.writeString(page, expected);
        }
        assertThat(Files.readString(page))
                .withFailMessage("docs/nodes.md is stale. Run scripts/update-node-reference.")
                .isEqualTo(expected);
    }
}
