package io.embercast.graph.compile;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.document.Layout;
import io.embercast.graph.document.Node;
import io.embercast.graph.nodes.Catalogue;
import io.embercast.graph.nodes.Fabric;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.NodeType;
import io.embercast.graph.nodes.Port;
import io.embercast.graph.nodes.PortType;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.problems.Fault;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The catalogue together with what each node type gives, which only the compiler can tell. */
public final class Signatures {
    /** Made when first asked for. */
    private static final class Described {
        static final JsonNode ALL = describeAll();
    }

    private Signatures() {}

    /**
     * {@link Catalogue#toJson()}, where each type has {@code outputs}. The one whose name is empty is the node itself,
     * and has the type {@code any} when that follows from what is wired to it.
     */
    public static JsonNode catalogue() {
        return Described.ALL.deepCopy();
    }

    private static JsonNode describeAll() {
        JsonNode entries = Catalogue.standard().toJson();
        for (JsonNode entry : entries) {
            NodeType type =
                    Catalogue.standard().find(entry.get("type").stringValue()).orElseThrow();
            ArrayNode outputs = ((ObjectNode) entry).putArray("outputs");
            outputs.addObject().put("name", "").put("type", resultOf(type));
            if (outputs.get(0).get("type").asString().equals(PortType.FABRIC.word())) {
                Fabric.OUTPUTS.forEach(
                        it -> outputs.addObject().put("name", it.name()).put("type", it.type()));
            }
            Outputs.of(type)
                    .forEach(it -> outputs.addObject()
                            .put("name", it.name)
                            .put("type", it.type)
                            .put("summary", it.summary));
            for (int i = 0; i < type.ports().size(); i++) {
                Port port = type.ports().get(i);
                ObjectNode input = (ObjectNode) entry.get("inputs").get(i);
                addOtherOffers(port, input);
                if (port.isConstant()) {
                    input.put("constant", true);
                }
            }
            ((ObjectNode) entry).put("canBeMuted", type.kind().canBeMuted());
        }
        return entries;
    }

    /** For an input that is not for nodes or assets, and takes some all the same. */
    private static void addOtherOffers(Port port, ObjectNode json) {
        record Sample(Kind kind, String name) implements Value.NodeReference {}
        if (port.type() != PortType.ASSET && takes(port, new Value.Asset(""))) {
            json.withArrayProperty("alsoTakes").add(PortType.ASSET.word());
        }
        if (port.type() == PortType.KEYS) {
            json.withArrayProperty("alsoTakes").add("curve").add("gradient");
        }
        if (port.type() == PortType.ANY_OR_TEXT) {
            json.withArrayProperty("alsoTakes").add("text").add("choice");
        }
        if (port.type() == PortType.TEXT_SIGNAL) {
            Stream.of("float", "int", "bool", "vec2", "vec3", "vec4").forEach(json.withArrayProperty("alsoTakes")::add);
        }
        for (Kind kind : Kind.values()) {
            if (takes(port, new Sample(kind, ""))) {
                json.withArrayProperty("alsoTakes").add(kind.word());
            }
        }
    }

    static boolean takes(Port port, Value value) {
        boolean isForNodes = port.type() == PortType.NODE || port.type() == PortType.LIST;
        try {
            return !isForNodes && port.accept(value) != Value.ABSENT;
        } catch (Fault mismatch) {
            return false;
        }
    }

    private static String resultOf(NodeType type) {
        if (type.kind() != Kind.FUNCTION) {
            return type.kind() == Kind.PARTICLE_EVENT ? "event" : "node";
        }
        if (type.ports().stream().anyMatch(port -> port.type() == PortType.KEYS || port.type() == PortType.CODE)) {
            return "any";
        }
        Set<String> results = new HashSet<>();
        for (String sample : List.of("null", "[1, 2]", "[1, 2, 3]")) {
            Node node = new Node(type.name(), Map.of());
            for (Port port : type.ports()) {
                node = port.type().isAny() ? node.withInput(port.name(), JsonText.parse(sample)) : node;
            }
            Effect alone =
                    new Effect("", "", 0, Map.of(), Map.of(), Map.of(), Map.of("it", node), Map.of(), Layout.NONE);
            new Readings(alone, "", 60).of(List.of("it")).values().forEach(it -> results.add(it.type()));
        }
        return results.size() == 1 ? results.iterator().next() : "any";
    }
}
