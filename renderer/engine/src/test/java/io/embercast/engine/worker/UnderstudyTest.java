package io.embercast.engine.worker;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnderstudyTest {
    private static Effect sky(String background) {
        return EffectJson.read(JsonText.parse(
                "{\"format\": 1, \"nodes\": {\"main\": {\"type\": \"scene\", \"inputs\": {\"background\": " + background
                        + "}}}}"));
    }

    @Test
    void numbersAndColoursAreNoChangeOfShape() {
        assertThat(Understudy.differInShape(sky("[1, 0.5, -2e-3]"), sky("[0.25, 3, 7]")))
                .isFalse();
        assertThat(Understudy.differInShape(sky("\"#ff8030\""), sky("\"#12ab56\"")))
                .isFalse();
        assertThat(Understudy.differInShape(sky("\"=sin(time * 2)\""), sky("\"=sin(time * .5)\"")))
                .isFalse();
        assertThat(Understudy.differInShape(sky("\"=sin(time * 2)\""), sky("\"=cos(time * 2)\"")))
                .isTrue();
        assertThat(Understudy.differInShape(sky("\"=vec3(1)\""), sky("\"=vec4(1)\"")))
                .isTrue();
    }

    @Test
    void theLargestAssetsAndSequencesAreLeftOut(@TempDir Path folder) throws IOException {
        Map<String, Path> paths = new HashMap<>(Map.of("sequence", folder));
        for (int megabytes : new int[] {50, 1, 20, 500}) {
            Path path = folder.resolve(megabytes + ".vdb");
            try (var file = new RandomAccessFile(path.toFile(), "rw")) {
                file.setLength((long) megabytes << 20);
            }
            paths.put("of" + megabytes, path);
        }

        assertThat(Understudy.lightestOf(new AssetFiles(paths)).unread()).containsOnly("of50", "of500", "sequence");
    }
}
