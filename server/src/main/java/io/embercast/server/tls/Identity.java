package io.embercast.server.tls;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.springframework.boot.ssl.pem.PemContent;

/**
 * A private key and the certificates that vouch for it.
 *
 * @param chain the key's own certificate first
 */
public record Identity(PrivateKey key, List<X509Certificate> chain) {
    private static final Integer DNS_NAME = 2;
    private static final Integer IP_ADDRESS = 7;

    /** Reads PEM files, which may be one file. The key is RSA or EC, with no password. */
    public static Identity read(Path certificateFile, Path keyFile) throws IOException {
        var identity = new Identity(keyIn(keyFile), certificatesIn(certificateFile));
        if (!identity.isPair()) {
            throw new IOException("The key in " + keyFile + " is not that of the first certificate in "
                    + certificateFile + ". The server's own certificate must stand before its issuers'.");
        }
        return identity;
    }

    public X509Certificate certificate() {
        return chain.get(0);
    }

    /** The host names and addresses that the certificate is for. A name may start with `*.`. */
    public List<String> hosts() throws IOException {
        try {
            Collection<List<?>> names = certificate().getSubjectAlternativeNames();
            return Objects.requireNonNullElse(names, List.<List<?>>of()).stream()
                    .filter(name -> DNS_NAME.equals(name.get(0)) || IP_ADDRESS.equals(name.get(0)))
                    .map(name -> name.get(1).toString())
                    .toList();
        } catch (CertificateParsingException damaged) {
            throw new IOException("The certificate's names cannot be read: " + damaged.getMessage(), damaged);
        }
    }

    @SuppressWarnings("JavaUtilDate") // X509Certificate has no other form.
    public boolean isValidAt(Instant time) {
        return !time.isBefore(certificate().getNotBefore().toInstant())
                && !time.isAfter(certificate().getNotAfter().toInstant());
    }

    private static List<X509Certificate> certificatesIn(Path file) throws IOException {
        try {
            return pemIn(file).getCertificates();
        } catch (IllegalStateException none) {
            throw new IOException(file + " holds no certificate in PEM form (BEGIN CERTIFICATE).", none);
        }
    }

    private static PrivateKey keyIn(Path file) throws IOException {
        try {
            return Objects.requireNonNull(pemIn(file).getPrivateKey());
        } catch (IllegalStateException | IllegalArgumentException none) {
            throw new IOException(file + " holds no private key in PEM form, or one that needs a password.", none);
        }
    }

    private static PemContent pemIn(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + " is a folder, not a PEM file.");
        }
        return Objects.requireNonNull(PemContent.of(new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1)));
    }

    private boolean isPair() {
        try {
            Signature signature = Signature.getInstance(
                    switch (key.getAlgorithm()) {
                        case "RSA" -> "SHA256withRSA";
                        case "EC" -> "SHA256withECDSA";
                        default -> key.getAlgorithm();
                    });
            signature.initSign(key);
            byte[] signed = signature.sign();
            signature.initVerify(certificate().getPublicKey());
            return signature.verify(signed);
        } catch (GeneralSecurityException otherKind) {
            return false;
        }
    }

    /** Leaves out the key. */
    @Override
    public String toString() {
        return "Identity[" + certificate().getSubjectX500Principal() + "]";
    }
}
