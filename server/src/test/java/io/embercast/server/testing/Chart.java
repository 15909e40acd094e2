package io.embercast.server.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.marcnuri.helm.Helm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The objects that real Helm renders from the chart. It asks no cluster. */
public record Chart(List<JsonNode> objects) {
    public static final Path FOLDER = Path.of(System.getProperty("embercast.root"), "helm/embercast");

    /** Each is the text of a values file, and the later ones win. */
    public static Chart render(String... values) throws IOException {
        var command = new Helm(FOLDER)
                .template()
                .withName("fx")
                .withNamespace("studio")
                .withKubeVersion("1.31.0");
        var files = new ArrayList<Path>();
        try {
            for (String text : values) {
                Path file = Files.writeString(Files.createTempFile("values", ".yaml"), text);
                files.add(file);
                command.withValuesFile(file);
            }
            var strict = new LoaderOptions();
            strict.setAllowDuplicateKeys(false);
            var objects = new ArrayList<JsonNode>();
            new Yaml(strict)
                    .loadAll(command.call())
                    .forEach(object -> objects.add(JsonMapper.shared().valueToTree(object)));
            return new Chart(objects);
        } finally {
            for (Path file : files) {
                Files.delete(file);
            }
        }
    }

    /** The values that an operator would write for the stores in a server's environment. */
    public static String valuesFor(Map<String, String> stores) {
        String values = """
                image: {repository: embercast}
                database: {url: "$DATABASE_URL", user: "$DATABASE_USER"}
                s3: {bucket: "$S3_BUCKET", endpoint: "$S3_ENDPOINT", region: "$S3_REGION"}
                secrets:
                  token: "$TOKEN"
                  databasePassword: "$DATABASE_PASSWORD"
                  s3AccessKey: "$S3_ACCESS_KEY"
                  s3SecretKey: "$S3_SECRET_KEY"
                """;
        for (var variable : stores.entrySet()) {
            values = values.replace(variable.getKey().replace("EMBERCAST_", "$"), variable.getValue());
        }
        return values;
    }

    public List<String> kinds() {
        return objects.stream().map(object -> object.path("kind").stringValue()).toList();
    }

    public JsonNode get(String kind) {
        return objects.get(kinds().indexOf(kind));
    }

    public JsonNode container() {
        return get("Deployment").at("/spec/template/spec/containers/0");
    }

    /** What a kubelet would give the server, in a pod whose address is loopback. */
    public Map<String, String> environment() {
        var environment = new HashMap<String, String>();
        for (JsonNode source : container().path("envFrom")) {
            boolean secret = source.has("secretRef");
            JsonNode object = get(secret ? "Secret" : "ConfigMap");
            if (object.at("/metadata/name").equals(source.findValue("name"))) {
                object.path("data")
                        .forEachEntry((name, value) ->
                                environment.put(name, secret ? decoded(value.stringValue()) : value.stringValue()));
            }
        }
        for (JsonNode variable : container().path("env")) {
            String field = variable.at("/valueFrom/fieldRef/fieldPath").stringValue();
            environment.put(
                    variable.path("name").stringValue(),
                    Map.of("status.podIP", "127.0.0.1").get(field));
        }
        return environment;
    }

    private static String decoded(String base64) {
        return new String(Base64.getDecoder().decode(base64), UTF_8);
    }
}
