package io.embercast.graph.imports;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Reads an effect whose sub-graphs may be imported: {@code "subgraphs": {"swirl": "library.json"}} takes the sub-graph
 * {@code swirl} from that effect file, along with the other sub-graphs there that this effect does not define.
 */
public final class EffectImports {
    private EffectImports() {}

    /** Gives the bytes of a file that an effect names, or refuses to. */
    public interface Source {
        byte[] read(String relativePath) throws IOException;
    }

    /** The effect with every import copied into it, so that it stands alone. */
    public static Effect read(byte[] bytes, Source source) {
        JsonNode json = JsonText.parse(bytes);
        if (json.path("subgraphs") instanceof ObjectNode subgraphs) {
            for (String name : List.copyOf(subgraphs.propertyNames())) {
                if (subgraphs.get(name).isString()) {
                    copy(name, subgraphs.get(name).stringValue(), source, subgraphs);
                }
            }
        }
        return readAlone(json);
    }

    /** An effect that imports nothing, or the effect that shows a Fabric material. */
    public static Effect readAlone(JsonNode json) {
        return FabricImport.fits(json) ? FabricImport.read(json) : EffectJson.read(json);
    }

    private static void copy(String name, String path, Source source, ObjectNode into) {
        String place = "Sub-graph " + Words.quote(name) + ", imported from " + Words.quote(path);
        JsonNode offered;
        try {
            offered = EffectJson.toJson(EffectJson.read(source.read(path))).path("subgraphs");
        } catch (NoSuchFileException | InvalidPathException e) {
            throw new Fault("missing-import", "there is no such file.").at(place);
        } catch (IOException e) {
            throw new Fault("missing-import", "it cannot be read: " + e.getMessage()).at(place);
        } catch (EffectException e) {
            throw e.within(place);
        }
        if (!offered.has(name)) {
            String hint = Words.suggest(name, offered.propertyNames());
            throw new Fault("missing-import", "that file has no sub-graph of this name." + hint).at(place);
        }
        into.set(name, offered.get(name));
        offered.forEachEntry(into::putIfAbsent);
    }
}
