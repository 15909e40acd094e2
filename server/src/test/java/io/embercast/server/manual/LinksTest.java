package io.embercast.server.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LinksTest {
    @ParameterizedTest
    @MethodSource("io.embercast.server.manual.Page#all")
    void everyLinkLeadsToAFileAndAHeadingThatExist(Page page) {
        assertThat(page.targets().filter(target -> !target.matches("https?://.*") && !resolves(page, target)))
                .isEmpty();
    }

    @Test
    void theReadmeLeadsToEveryPage() throws IOException {
        List<Page> pages = Page.all();
        assertThat(pages.get(0).targets())
                .containsAll(pages.stream().skip(1).map(Page::toString).toList());
    }

    private static boolean resolves(Page page, String target) {
        String[] parts = target.split("#", 2);
        Path file = parts[0].isEmpty() ? page.path() : page.path().resolveSibling(parts[0]);
        return Files.exists(file)
                && (parts.length == 1 || Page.read(file).anchors().contains(parts[1]));
    }
}
