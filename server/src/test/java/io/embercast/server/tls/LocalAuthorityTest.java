package io.embercast.server.tls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalAuthorityTest {
    private static final List<String> AT_HOME = List.of("192.168.1.20", "studio.local");

    private final Instant now = Instant.now();

    @TempDir
    Path folder;

    @Test
    @SuppressWarnings("JavaUtilDate")
    void theCertificateIsAsPhonesWantIt() throws Exception {
        Identity identity = LocalAuthority.identityFor(AT_HOME, folder, now);
        X509Certificate certificate = identity.certificate();

        assertThat(identity.hosts()).isEqualTo(AT_HOME);
        assertThat(certificate.getExtendedKeyUsage()).containsExactly("1.3.6.1.5.5.7.3.1");
        assertThat(certificate.getSigAlgName()).isEqualTo("SHA256withECDSA");
        assertThat(certificate.getBasicConstraints()).isNegative();
        assertThat(Duration.between(
                        certificate.getNotBefore().toInstant(),
                        certificate.getNotAfter().toInstant()))
                .isLessThan(Duration.ofDays(398));
        assertThat(Files.getPosixFilePermissions(folder.resolve("authority.pem")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(openSslOn(identity)).contains(": OK");
    }

    @Test
    void theAuthorityOutlastsAMoveARenewalAndADamagedCertificate() throws Exception {
        Identity first = LocalAuthority.identityFor(AT_HOME, folder, now);
        assertThat(LocalAuthority.identityFor(AT_HOME, folder, now).chain()).isEqualTo(first.chain());

        Instant nextYear = now.plus(Duration.ofDays(380));
        Identity renewed = LocalAuthority.identityFor(AT_HOME, folder, nextYear);
        assertThat(renewed.isValidAt(nextYear.plus(Duration.ofDays(300)))).isTrue();
        Files.writeString(folder.resolve("server.pem"), "cut short");
        Identity moved = LocalAuthority.identityFor(List.of("10.1.2.3"), folder, now);

        assertThat(moved.hosts()).containsExactly("10.1.2.3");
        assertThat(List.of(renewed, moved))
                .allMatch(it -> it.chain().get(1).equals(first.chain().get(1)));
    }

    @Test
    void theAuthorityCannotVouchForOtherSites() throws Exception {
        LocalAuthority.identityFor(AT_HOME, folder, now);
        Path file = folder.resolve("authority.pem");
        Identity other = Issuing.server(Identity.read(file, file), Issuing.namesOf(List.of("shop.example")), now);
        assertThat(openSslOn(other)).contains("permitted subtree violation");

        assertThat(openSslOn(LocalAuthority.identityFor(List.of("fx.example", "fd00::5"), folder, now)))
                .contains(": OK");
    }

    @Test
    void wrongFilesAreNamed() throws Exception {
        LocalAuthority.identityFor(AT_HOME, folder, now);
        Path server = folder.resolve("server.pem");
        Path notes = Files.writeString(folder.resolve("notes.txt"), "nothing");

        assertThatThrownBy(() -> Identity.read(server, folder.resolve("authority.pem")))
                .hasMessageContaining("is not that of the first certificate");
        assertThatThrownBy(() -> Identity.read(notes, server)).hasMessageContaining("notes.txt holds no certificate");
        assertThatThrownBy(() -> Identity.read(server, notes)).hasMessageContaining("notes.txt holds no private key");
    }

    private String openSslOn(Identity identity) throws Exception {
        Path certificate =
                Files.write(folder.resolve("tried.der"), identity.certificate().getEncoded());
        Process verify = new ProcessBuilder(
                        "openssl",
                        "verify",
                        "-x509_strict",
                        "-purpose",
                        "sslserver",
                        "-CAfile",
                        "authority.pem",
                        certificate.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        return new String(verify.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
}
