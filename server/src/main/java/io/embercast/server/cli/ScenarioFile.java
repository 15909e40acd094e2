package io.embercast.server.cli;

import io.embercast.graph.devices.Devices;
import io.embercast.graph.document.TextEncodings;
import io.embercast.graph.scenarios.Scenario;
import io.embercast.graph.scenarios.Trial;
import io.embercast.server.files.SourceFile;
import io.embercast.server.scenarios.ScenarioText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A scenario on the user's disk, with its effect and its baselines. */
record ScenarioFile(Path path, JsonNode standalone, LocalEffect local, Trial trial) {
    private static final Pattern IN_A_FOLDER = Pattern.compile("(?is)[^.].*\\.scenario\\.(json|ya?ml)");

    /** A file itself, or the scenarios under a folder. */
    static List<Path> find(Path given) throws IOException {
        if (!Files.isDirectory(given)) {
            return List.of(given);
        }
        try (Stream<Path> walk = Files.walk(given)) {
            List<Path> found = walk.filter(it -> IN_A_FOLDER
                            .matcher(String.valueOf(it.getFileName()))
                            .matches())
                    .sorted()
                    .toList();
            if (found.isEmpty()) {
                throw new IOException(given + " holds no file named like NAME.scenario.yaml or NAME.scenario.json.");
            }
            return found;
        }
    }

    /** @param deviceIds stand in place of the scenario's own, unless there are none */
    static ScenarioFile read(Path path, Devices known, List<String> deviceIds) throws IOException {
        JsonNode json = ScenarioText.parse(TextEncodings.decode(SourceFile.readText(path)));
        if (json.has("nodes")) {
            throw new IOException("This is an effect. A scenario names one in \"effect\", and has \"steps\".");
        }
        if (!deviceIds.isEmpty() && json instanceof ObjectNode fields) {
            List<JsonNode> own = fields.path("devices")
                    .valueStream()
                    .filter(JsonNode::isObject)
                    .toList();
            ArrayNode chosen = fields.putArray("devices");
            deviceIds.forEach(id -> chosen.add(own.stream()
                    .filter(it -> it.path("id").asString("").equals(id))
                    .findFirst()
                    .orElse(chosen.stringNode(id))));
        }
        Scenario scenario = Scenario.read(json, known);
        if (scenario.effect().isBlank()) {
            throw new IOException(
                    "The scenario: the field \"effect\" is missing. It is the effect's path from the scenario's folder.");
        }
        Path folder = Objects.requireNonNullElse(path.getParent(), Path.of(""));
        LocalEffect local =
                LocalEffect.read(LocalEffect.locate(folder, scenario.effect().strip()), Map.of());
        local.compile(List.of());
        return new ScenarioFile(path, scenario.standalone(json), local, new Trial(scenario, local.effect()));
    }

    Path baselineFolder() {
        String stem =
                String.valueOf(path.getFileName()).replaceFirst("(?i)(?<=[^.])(\\.scenario)?\\.(json|ya?ml)$", "");
        return path.resolveSibling("baselines").resolve(stem);
    }

    /** Those that exist, by their names. */
    Map<String, Path> baselines() {
        return trial.scenario().screenshotFiles().stream()
                .filter(name -> Files.isRegularFile(baselineFolder().resolve(name)))
                .collect(Collectors.toMap(name -> name, baselineFolder()::resolve));
    }
}
