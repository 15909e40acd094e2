package io.embercast.server.examples;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.server.problems.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.StringUtils;

/** The effects that are packed into the jar, named for their files. */
public final class Examples {
    private final SortedMap<String, Effect> byName = new TreeMap<>();

    public Examples() throws IOException {
        for (Resource file : new PathMatchingResourcePatternResolver().getResources("classpath*:examples/*.json")) {
            String name = StringUtils.stripFilenameExtension(Objects.requireNonNull(file.getFilename()));
            byName.put(name, EffectJson.read(file.getContentAsByteArray()));
        }
    }

    public SortedMap<String, Effect> byName() {
        return Collections.unmodifiableSortedMap(byName);
    }

    /** A file that an example names as an asset. */
    public static InputStream open(String source) throws IOException {
        return new ClassPathResource("examples/" + source).getInputStream();
    }

    /** An unknown name is a {@link Refusal} of the given kind. */
    public Effect get(String name, Refusal.Kind ifUnknown) {
        Effect effect = byName.get(name);
        if (effect == null) {
            throw new Refusal(
                    ifUnknown,
                    "unknown-example",
                    "There is no example \"" + name + "\". There are: " + String.join(", ", byName.keySet()) + ".");
        }
        return effect;
    }
}
