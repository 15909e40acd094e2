package io.embercast.server.tls;

import io.embercast.server.storage.DurableFiles;
import io.embercast.server.storage.Sha256;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.asn1.ASN1Object;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.NameConstraints;

/**
 * A certificate authority in a folder. A phone can be told to trust an authority, and then trusts the server on any
 * network. Both certificates are kept, since a browser also remembers a warning that was passed by the certificate.
 */
public final class LocalAuthority {
    private static final Duration RENEWAL = Duration.ofDays(30);
    private static final int PEM_COLUMNS = 64;

    private LocalAuthority() {}

    /** The server's identity for these hosts, with the authority last in its chain. What no longer fits is made anew. */
    public static Identity identityFor(List<String> hosts, Path folder, Instant now) throws IOException {
        Files.createDirectories(folder);
        Path authorityFile = folder.resolve("authority.pem");
        Path serverFile = folder.resolve("server.pem");
        NameConstraints scope = Issuing.scopeFor(hosts);
        GeneralNames names = Issuing.namesOf(hosts);
        try {
            Optional<Identity> kept = keptIn(authorityFile, Extension.nameConstraints, scope, now);
            Identity authority = kept.isPresent() ? kept.get() : keep(Issuing.authority(scope, now), authorityFile);
            Optional<Identity> server = keptIn(serverFile, Extension.subjectAlternativeName, names, now)
                    .filter(identity -> identity.chain().contains(authority.certificate()));
            return server.isPresent() ? server.get() : keep(Issuing.server(authority, names, now), serverFile);
        } catch (GeneralSecurityException failure) {
            throw new IOException("Cannot make a certificate: " + failure.getMessage(), failure);
        }
    }

    /** As phones and OpenSSL show it. */
    public static String fingerprintOf(X509Certificate certificate) throws IOException {
        try {
            return HexFormat.ofDelimiter(":")
                    .withUpperCase()
                    .formatHex(Sha256.start().digest(certificate.getEncoded()));
        } catch (GeneralSecurityException failure) {
            throw new IOException(failure);
        }
    }

    private static Optional<Identity> keptIn(
            Path file, ASN1ObjectIdentifier extension, ASN1Object wanted, Instant now) {
        try {
            Identity kept = Identity.read(file, file);
            boolean fits = Arrays.equals(
                    kept.certificate().getExtensionValue(extension.getId()), new DEROctetString(wanted).getEncoded());
            return Optional.of(kept).filter(it -> fits && it.isValidAt(now) && it.isValidAt(now.plus(RENEWAL)));
        } catch (IOException absentOrDamaged) {
            return Optional.empty();
        }
    }

    private static Identity keep(Identity identity, Path file) throws IOException, GeneralSecurityException {
        var text = new StringBuilder(pem("PRIVATE KEY", identity.key().getEncoded()));
        for (X509Certificate certificate : identity.chain()) {
            text.append(pem("CERTIFICATE", certificate.getEncoded()));
        }
        // A temporary file is born with mode 0600.
        DurableFiles.move(Files.writeString(Files.createTempFile(file.getParent(), "draft", ""), text), file);
        return identity;
    }

    private static String pem(String label, byte[] content) {
        String lines = Base64.getMimeEncoder(PEM_COLUMNS, "\n".getBytes(StandardCharsets.US_ASCII))
                .encodeToString(content);
        return "-----BEGIN " + label + "-----\n" + lines + "\n-----END " + label + "-----\n";
    }
}
