package io.embercast.server.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.marcnuri.helm.Helm;
import com.marcnuri.helm.LintResult;
import io.embercast.server.access.OpenIdSettings;
import io.embercast.server.storage.DataFolder;
import io.embercast.server.testing.Chart;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** ClusterTest starts its replicas from what the chart renders. */
class ChartTest {
    private static final String LEAST = """
            image: {repository: registry.example.com/embercast}
            database: {url: "postgresql://db/embercast"}
            s3: {bucket: fx}
            secrets: {token: 0123456789abcdef, s3AccessKey: id, s3SecretKey: "hunter2: \\"#"}
            """;

    private static final String MOST = """
            image: {tag: "1.0", pullSecrets: [registry]}
            gpu: {type: amd, count: 2, groups: [110], runtimeClassName: gpu}
            database: {url: "postgresql://a:6432,b/embercast?sslmode=require"}
            s3: {endpoint: "http://files:9000"}
            oidc: {issuer: "https://id.example.com/realms/fx", clientId: fx, allowedEmails: ["@example.com", a@b.org]}
            secrets: {databasePassword: "123", oidcClientSecret: open}
            settings: {EMBERCAST_MAX_UPLOAD_MEGABYTES: 2000000, EMBERCAST_LOG_FORMAT: text}
            ingress: {host: fx.example.com, className: nginx, tlsSecret: fx-tls}
            autoscaling: {enabled: true}
            disruptionBudget: {maxUnavailable: 10%}
            metrics: {podMonitor: true, podMonitorLabels: {release: prometheus}}
            networkPolicy:
              httpFrom: [{namespaceSelector: {matchLabels: {role: edge}}}]
              storesAt: [{ipBlock: {cidr: 192.0.2.0/24}}]
              extraEgress: [{ports: [{port: 8443}]}]
            backup: {claim: backups}
            podAnnotations: {team: fx}
            nodeSelector: {pool: gpu}
            tolerations: [{key: spot, operator: Exists}]
            """;

    @Test
    void helmsStrictLintPasses(@TempDir Path folder) throws IOException {
        Path copy = folder.resolve("embercast");
        FileSystemUtils.copyRecursively(Chart.FOLDER, copy);
        // This linter takes no values, and assumes a Kubernetes that is long gone.
        Path about = copy.resolve("Chart.yaml");
        Files.writeString(about, Files.readString(about).replaceFirst("kubeVersion.*", ""));
        LintResult result = new Helm(copy).lint().strict().call();
        assertThat(result.isFailed()).as(result.getMessages().toString()).isFalse();
    }

    @Test
    void everyObjectFitsKubernetessSchemas() throws Exception {
        Chart most = Chart.render(LEAST, MOST);
        assertThat(most.kinds())
                .containsExactlyInAnyOrder(
                        "ConfigMap",
                        "CronJob",
                        "Deployment",
                        "HorizontalPodAutoscaler",
                        "Ingress",
                        "NetworkPolicy",
                        "PodDisruptionBudget",
                        "PodMonitor",
                        "Secret",
                        "Service",
                        "ServiceAccount");
        for (Chart chart : List.of(most, Chart.render(LEAST))) {
            for (JsonNode object : chart.objects()) {
                if (!object.path("kind").stringValue().equals("PodMonitor")) {
                    validate(object);
                }
            }
        }
        ((ObjectNode) most.container().path("livenessProbe")).put("periodSecond", 1);
        assertThatThrownBy(() -> validate(most.get("Deployment"))).rootCause().hasMessageContaining("periodSecond");
    }

    /** Kubernetes's Java client is generated from its OpenAPI document, and refuses unknown and missing fields. */
    private static void validate(JsonNode object) throws ReflectiveOperationException {
        String version = object.path("apiVersion").stringValue().replaceFirst(".*v", "V");
        Class.forName("io.kubernetes.client.openapi.models." + version
                        + object.path("kind").stringValue())
                .getMethod("validateJsonElement", JsonElement.class)
                .invoke(null, JsonParser.parseString(object.toString()));
    }

    @Test
    void byDefaultAPodHasOneGpuAndNoPrivilege() throws IOException {
        Chart chart = Chart.render(LEAST);
        JsonNode pod = chart.get("Deployment").at("/spec/template");
        assertThat(chart.container().at("/resources/limits")).hasToString("{\"memory\":\"16Gi\",\"nvidia.com/gpu\":1}");
        assertThat(chart.container().at("/securityContext/readOnlyRootFilesystem"))
                .hasToString("true");
        assertThat(Files.readString(Chart.FOLDER.resolve("../../docker/Dockerfile")))
                .contains("USER " + pod.at("/spec/securityContext/runAsUser") + ":")
                .contains("EXPOSE " + chart.container().at("/ports/0/containerPort"))
                .contains("VOLUME "
                        + chart.container().at("/volumeMounts/0/mountPath").stringValue());
        assertThat(List.of(
                        chart.get("Service").at("/spec/selector"),
                        chart.get("Deployment").at("/spec/selector/matchLabels"),
                        chart.get("PodDisruptionBudget").at("/spec/selector/matchLabels")))
                .containsOnly(pod.at("/metadata/labels"));
        assertThat(chart.environment()).containsEntry("EMBERCAST_S3_SECRET_KEY", "hunter2: \"#");
        assertThat(chart.objects().toString()).doesNotContain("hunter2", "0123456789abcdef");

        assertThat(Chart.render(LEAST, "secrets: {token: fedcba9876543210}")
                        .get("Deployment")
                        .at("/spec/template"))
                .as("a new secret restarts the pods")
                .isNotEqualTo(pod);
        Chart plain = Chart.render(LEAST, "{gpu: {type: none}, secrets: {existingSecret: own, token: ''}}");
        assertThat(plain.kinds()).doesNotContain("Secret");
        assertThat(plain.get("Deployment").toString()).contains("\"own\"").doesNotContain("gpu");
    }

    @Test
    void valuesReachTheServerAndThePolicy() throws IOException {
        Chart chart = Chart.render(LEAST, MOST);
        assertThat(OpenIdSettings.in(chart.environment()))
                .isEqualTo(new OpenIdSettings(
                        "https://id.example.com/realms/fx", "fx", "open", List.of("@example.com", "a@b.org")));
        assertThat(chart.environment())
                .containsEntry("EMBERCAST_MAX_UPLOAD_MEGABYTES", "2000000")
                .containsEntry("EMBERCAST_LOG_FORMAT", "text");
        assertThat(chart.environment().get("EMBERCAST_ALLOWED_HOSTS").split(","))
                .contains("fx.example.com", "fx-embercast.studio.svc");
        assertThat(chart.get("NetworkPolicy").at("/spec/egress/2/ports").findValuesAsString("port"))
                .containsExactly("6432", "5432", "9000", "443");
        assertThat(chart.get("Deployment").path("spec").has("replicas")).isFalse();
        assertThat(chart.get("HorizontalPodAutoscaler").findValuesAsString("averageValue"))
                .containsExactly("700m");
    }

    @Test
    void deviceProfilesAreMountedInTheDataFolder() throws Exception {
        Chart chart =
                Chart.render(LEAST, "deviceProfiles: [{id: kiosk, name: 'Größe: #1', width: 1080, height: 1920}]");
        JsonNode profiles = chart.objects().stream()
                .filter(it -> it.path("data").has("profiles.json"))
                .findAny()
                .orElseThrow();

        assertThat(profiles.at("/data/profiles.json").stringValue().replace('"', '`'))
                .isEqualTo("[{`height`:1920,`id`:`kiosk`,`name`:`Größe: #1`,`width`:1080}]");
        assertThat(chart.get("Deployment").at("/spec/template/spec/volumes/2/configMap/name"))
                .isEqualTo(profiles.at("/metadata/name"));
        assertThat(chart.container().at("/volumeMounts/2/mountPath").stringValue())
                .isEqualTo(chart.container().at("/volumeMounts/0/mountPath").stringValue() + "/" + DataFolder.DEVICES);
        validate(profiles);
        validate(chart.get("Deployment"));
    }

    @Test
    void wrongValuesAreRefusedByName() {
        Map.of(
                        "replica: 3", "replica",
                        "gpu: {type: nvida}", "gpu",
                        "database: {url: ''}", "Set database.url",
                        "database: {url: 'postgresql://me:hunter2@db/fx'}", "database",
                        "database: {url: 'postgresql://db/fx?password=hunter2'}", "secrets.databasePassword",
                        "secrets: {token: short}", "token",
                        "secrets: {s3SecretKey: ''}", "secrets.s3SecretKey",
                        "oidc: {clientId: fx}", "oidc.issuer")
                .forEach((values, words) ->
                        assertThatThrownBy(() -> Chart.render(LEAST, values)).hasMessageContaining(words));
    }
}
