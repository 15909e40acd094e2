package io.embercast.server.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.TextFormat;
import io.embercast.graph.devices.Devices;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
import io.embercast.protocol.v1.ClientMessage;
import io.embercast.server.testing.OfflineServer;
import io.embercast.server.testing.Samples;
import io.embercast.server.testing.Zips;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Small, valid documents and messages, which between them use most of each grammar. */
final class Seeds {
    static final Effect SPARKS = OfflineServer.effect("""
            {"format": 1, "parameters": {"rate": {"type": "float", "value": 5, "min": 0, "max": 9}},
             "subgraphs": {"pulse": {"inputs": {"x": {"type": "float", "value": 1}}, "output": "=sin(x * time)"}},
             "nodes": {
               "sparks": {"type": "particleSystem", "inputs": {"emit": ["=steady"], "update": ["=fall"]}},
               "steady": {"type": "emitContinuous", "inputs": {"rate": "=rate * pulse(2)"}},
               "fall": {"type": "gravity"}}}
            """);

    private static final String TAKE = """
            {"duration": 3, "steps": [
              {"at": 0, "screen": {"width": 400, "height": 800, "density": 2}, "set": {"rate": 2}},
              {"at": 0.5, "tap": [0.25, 0.75], "tilt": [10, 0, 5], "signals": {"mouth": 0.5}, "fire": "go"},
              {"at": 1, "pan": {"from": [0, 0], "to": [1, 1], "duration": 0.1}, "rotate": "landscape"},
              {"at": 2, "pinch": {"scale": 2, "duration": 0.1}, "camera": {"position": [0, 0, 5], "lookAt": [0, 0, 0]}},
              {"at": 2.5, "touches": [[0.5, 0.5]], "acceleration": [0, 1, 0]}]}""";

    private Seeds() {}

    static List<byte[]> effects() throws IOException {
        var seeds = new ArrayList<>(texts(EffectJson.write(SPARKS), Samples.textured("paint.png")));
        try (Stream<Path> examples = Files.list(Path.of(System.getProperty("embercast.root"), "examples"))) {
            for (Path file : examples.filter(it -> it.toString().endsWith(".json"))
                    .sorted()
                    .toList()) {
                seeds.add(JsonText.parse(Files.readAllBytes(file)).toString().getBytes(UTF_8));
            }
        }
        return seeds;
    }

    static List<byte[]> scenarios() {
        return texts("""
                devices: [iphone-15, {id: own, like: pixel-8}]
                tolerance: {deltaE: 3}
                steps:
                  - &first {at: 0.5, pinch: {scale: 2}, set: {rate: 5}, budget: true}
                  - {<<: *first, at: 1, expect: "sparks.count > 2 * rate || !touch.down"}
                  - {at: 2, screenshot: {name: end, masks: [[0, 0, 0.5, 1]]}}
                """);
    }

    /** The second is mostly GLSL, as a `glsl` node would hold. */
    static List<byte[]> fabrics() {
        return texts("""
                {"materials": {"dots": {"type": "Dot", "uniforms": {"repeat": {"x": 4, "y": 2}}}},
                 "uniforms": {"gain": 0.5}, "components": {"diffuse": "dots.diffuse * gain", "alpha": "1.0"}}""", """
                {"uniforms": {"rings": 3.0}, "source": "czm_material czm_getMaterial(czm_materialInput i) { \
                czm_material m = czm_getDefaultMaterial(i); /* rings */ for (int k = 0; k < 3; k++) { \
                m.emission += vec3(sin(rings * length(i.st))); } return m; }"}""");
    }

    static List<byte[]> formulas() {
        return texts(
                "time > 1.5e0 && !(rate == 2) ? -vec3(1, .5, 3).zyx : vec3(mod(`rate`, 2))",
                "mix(expSmooth(sparks.count, 0.5), delay(antiderivative(rate), 1), pulse(3)) / 2",
                "sdfCircle(vec2(time), vec2(0), 1) + length(mat4(1) * vec4(1))");
    }

    static List<byte[]> edits() {
        return texts("""
                [{"putNode": {"name": "lift", "type": "gravity", "inputs": {"acceleration": [0, 4, 0]}, "salt": 3}},
                 {"insertItem": {"node": "sparks", "input": "update", "item": "=lift", "before": "=fall"}},
                 {"moveItem": {"node": "sparks", "input": "update", "item": "=lift"}},
                 {"removeItem": {"node": "sparks", "input": "update", "item": "=fall"}},
                 {"removeNode": {"name": "fall"}}]""", """
                [{"rename": {"name": "rate", "to": "a b"}}, {"setParameter": {"name": "a b", "value": 2}},
                 {"setMuted": {"node": "fall", "muted": true}}, {"setPosition": {"name": "fall", "position": [1, 2]}},
                 {"setDetails": {"name": "New", "seed": 4}}, {"putAsset": {"name": "f", "source": "f.png"}}]""", """
                [{"inSubgraph": {"subgraph": "pulse", "edit": {"putNode": {"name": "n", "type": "cos"}}}},
                 {"setResult": {"subgraph": "pulse", "value": "=n + x"}},
                 {"setNote": {"id": "n", "note": {"text": "Hi", "position": [0, 0], "size": [90, 90]}}}]""");
    }

    static List<byte[]> takes() {
        return texts(TAKE);
    }

    static List<byte[]> devices() {
        return texts(
                Devices.standard().toJson().get(2).toString(),
                "[{\"id\": \"ours\", \"like\": \"pixel-8\", \"budget\": {\"particles\": 2000}}]");
    }

    /** For a session of {@link Samples#sky}. */
    static List<byte[]> messages() throws IOException {
        var seeds = new ArrayList<byte[]>();
        seeds.add(ClientMessage.newBuilder()
                .setTrialBatch(Samples.setSky("a", "#ff0000"))
                .build()
                .toByteArray());
        for (String text : List.of(
                "view { width: 64 height: 48 camera { position { z: 5 } field_of_view_degrees: 40 } }",
                "edit_batch { edits { set_input { node: 'main' input: 'exposure' value_json: '2' } } }",
                "transport { seek_seconds: 1 }",
                "presence { name: 'A' }",
                "insight_request {}",
                "watch { formulas: 'time * 2' }",
                "input { screen { width: 40 height: 80 density: 1 } touches { fingers { x: 0.5 } } orientation { w: 1 } }",
                "frame_ack { sequence: 1 }")) {
            seeds.add(TextFormat.parse(text, ClientMessage.class).toByteArray());
        }
        return seeds;
    }

    static List<byte[]> bundles() throws IOException {
        return List.of(Zips.of(Map.of(
                "a/effect.json", Samples.textured("b/paint.png").getBytes(UTF_8), "a/b/paint.png", Samples.png(0))));
    }

    static List<byte[]> texts(String... texts) {
        return Stream.of(texts).map(text -> text.getBytes(UTF_8)).toList();
    }
}
