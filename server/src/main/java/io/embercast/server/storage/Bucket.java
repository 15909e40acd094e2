package io.embercast.server.storage;

import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.defaultsmode.DefaultsMode;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;

/**
 * A place in S3, or in a store that speaks its protocol.
 *
 * @param prefix empty, or ends with a slash
 * @param endpoint null for Amazon's
 * @param keys null where the platform gives the process its credentials
 */
public record Bucket(
        String name,
        String prefix,
        String region,
        @Nullable URI endpoint,
        @Nullable Keys keys) {
    private static final Duration CONNECT_LIMIT = Duration.ofSeconds(2);
    private static final Duration SILENCE_LIMIT = Duration.ofSeconds(30);

    public record Keys(String id, String secret) {
        @Override
        public String toString() {
            return id;
        }
    }

    static Bucket of(String path, Variables variables) {
        String[] parts = path.replaceFirst("^s3://", "").replaceFirst("/+$", "").split("/", 2);
        return new Bucket(
                parts[0],
                parts.length > 1 ? parts[1] + "/" : "",
                variables.text("EMBERCAST_S3_REGION").orElse("us-east-1"),
                variables.text("EMBERCAST_S3_ENDPOINT").map(Bucket::endpointIn).orElse(null),
                keysIn(variables));
    }

    private static URI endpointIn(String text) {
        if (!text.matches("https?://[\\w.:\\[\\]-]+(/[\\w./-]*)?")) {
            throw new IllegalArgumentException(
                    "EMBERCAST_S3_ENDPOINT must look like https://HOST or http://HOST:PORT.");
        }
        return URI.create(text);
    }

    private static @Nullable Keys keysIn(Variables variables) {
        Optional<String> id = variables.text("EMBERCAST_S3_ACCESS_KEY");
        Optional<String> secret = variables.text("EMBERCAST_S3_SECRET_KEY");
        if (id.isPresent() && secret.isPresent()) {
            return new Keys(id.get(), secret.get());
        }
        if (variables.text("EMBERCAST_S3_CREDENTIALS").equals(Optional.of("platform"))) {
            return null;
        }
        throw new IllegalArgumentException("S3 needs EMBERCAST_S3_ACCESS_KEY and EMBERCAST_S3_SECRET_KEY, or"
                + " EMBERCAST_S3_CREDENTIALS=platform where the pod or the machine has a role.");
    }

    public S3Client connect() {
        AwsCredentialsProvider credentials = keys == null
                ? DefaultCredentialsProvider.builder().build()
                : StaticCredentialsProvider.create(AwsBasicCredentials.create(keys.id, keys.secret));
        S3ClientBuilder client = S3Client.builder()
                .region(Region.of(region))
                .credentialsProvider(credentials)
                .defaultsMode(DefaultsMode.STANDARD)
                // Many stores other than Amazon's refuse the newer checksums.
                .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
                .httpClientBuilder(UrlConnectionHttpClient.builder()
                        .connectionTimeout(CONNECT_LIMIT)
                        .socketTimeout(SILENCE_LIMIT));
        return (endpoint == null ? client : client.endpointOverride(endpoint).forcePathStyle(true)).build();
    }

    @Override
    public String toString() {
        return "s3://" + name + "/" + prefix + (endpoint == null ? "" : " at " + endpoint);
    }
}
