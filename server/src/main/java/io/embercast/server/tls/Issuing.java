package io.embercast.server.tls;

import io.embercast.server.storage.Ids;
import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.security.spec.ECGenParameterSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.GeneralSubtree;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.asn1.x509.NameConstraints;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.util.IPAddress;

/** Makes certificates as phones want them: P-256 and SHA-256, the hosts as alternative names, and a short life. */
final class Issuing {
    private static final Duration AUTHORITY_LIFE = Duration.ofDays(3650);
    /** With the day before, this is within the 398 days that Apple and Chrome allow any server's certificate. */
    private static final Duration SERVER_LIFE = Duration.ofDays(390);
    /** A phone's clock may be behind. */
    private static final Duration BACKDATING = Duration.ofDays(1);

    private static final int SERIAL_BITS = 127;

    private static final List<String> PRIVATE_SCOPE =
            List.of("localhost", "local", "127.0.0.0/8", "10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "::1/128");
    private static final Pattern PRIVATE_HOST =
            Pattern.compile("localhost|.+\\.local|::1|(127|10|172\\.(1[6-9]|2\\d|3[01])|192\\.168)(\\.\\d+)+");

    private Issuing() {}

    /** What an authority may vouch for: private networks, so that a laptop may move between them, and these hosts. */
    static NameConstraints scopeFor(List<String> hosts) {
        Stream<String> others = hosts.stream()
                .filter(PRIVATE_HOST.asMatchPredicate().negate())
                .map(host ->
                        IPAddress.isValidIPv4(host) ? host + "/32" : IPAddress.isValid(host) ? host + "/128" : host);
        GeneralSubtree[] permitted = Stream.concat(PRIVATE_SCOPE.stream(), others)
                .map(part -> new GeneralSubtree(nameOf(part)))
                .toArray(GeneralSubtree[]::new);
        return new NameConstraints(permitted, null);
    }

    static GeneralNames namesOf(List<String> hosts) {
        return new GeneralNames(hosts.stream().map(Issuing::nameOf).toArray(GeneralName[]::new));
    }

    static Identity authority(NameConstraints scope, Instant now) throws IOException, GeneralSecurityException {
        KeyPair keys = newKeys();
        // Two servers' authorities must differ by name on a phone that trusts both.
        var name = new X500Principal("CN=Embercast authority " + Ids.next().substring(0, 6));
        X509v3CertificateBuilder draft = draft(name, name, keys, now, AUTHORITY_LIFE)
                .addExtension(Extension.basicConstraints, true, new BasicConstraints(0))
                .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign | KeyUsage.cRLSign))
                .addExtension(Extension.nameConstraints, true, scope);
        return new Identity(keys.getPrivate(), List.of(sign(draft, keys.getPrivate())));
    }

    static Identity server(Identity authority, GeneralNames names, Instant now)
            throws IOException, GeneralSecurityException {
        KeyPair keys = newKeys();
        X509Certificate issuer = authority.certificate();
        var subject = new X500Principal("CN=Embercast server");
        X509v3CertificateBuilder draft = draft(issuer.getSubjectX500Principal(), subject, keys, now, SERVER_LIFE)
                .addExtension(Extension.basicConstraints, true, new BasicConstraints(false))
                .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature))
                .addExtension(Extension.extendedKeyUsage, false, new ExtendedKeyUsage(KeyPurposeId.id_kp_serverAuth))
                .addExtension(Extension.subjectAlternativeName, false, names)
                .addExtension(
                        Extension.authorityKeyIdentifier,
                        false,
                        new JcaX509ExtensionUtils().createAuthorityKeyIdentifier(issuer.getPublicKey()));
        return new Identity(keys.getPrivate(), List.of(sign(draft, authority.key()), issuer));
    }

    private static GeneralName nameOf(String host) {
        boolean isAddress = IPAddress.isValid(host) || IPAddress.isValidWithNetMask(host);
        return new GeneralName(isAddress ? GeneralName.iPAddress : GeneralName.dNSName, host);
    }

    private static X509v3CertificateBuilder draft(
            X500Principal issuer, X500Principal subject, KeyPair keys, Instant now, Duration life)
            throws IOException, GeneralSecurityException {
        return new JcaX509v3CertificateBuilder(
                        issuer,
                        new BigInteger(SERIAL_BITS, new SecureRandom()),
                        Date.from(now.minus(BACKDATING)),
                        Date.from(now.plus(life)),
                        subject,
                        keys.getPublic())
                .addExtension(
                        Extension.subjectKeyIdentifier,
                        false,
                        new JcaX509ExtensionUtils().createSubjectKeyIdentifier(keys.getPublic()));
    }

    private static X509Certificate sign(X509v3CertificateBuilder draft, PrivateKey key)
            throws GeneralSecurityException {
        try {
            return new JcaX509CertificateConverter()
                    .getCertificate(draft.build(new JcaContentSignerBuilder("SHA256withECDSA").build(key)));
        } catch (OperatorCreationException failure) {
            throw new GeneralSecurityException(failure);
        }
    }

    private static KeyPair newKeys() throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(new ECGenParameterSpec("secp256r1"));
        return generator.generateKeyPair();
    }
}
