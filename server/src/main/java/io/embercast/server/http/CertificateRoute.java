package io.embercast.server.http;

import io.embercast.server.access.AccessRules;
import io.embercast.server.access.Lan;
import io.embercast.server.problems.Refusal;
import java.security.cert.CertificateEncodingException;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** The generated authority's certificate. It is no secret: every HTTPS handshake shows it. */
@RestController
class CertificateRoute {
    /** With this type, a phone offers to install the file. */
    private static final MediaType AUTHORITY = MediaType.valueOf("application/x-x509-ca-cert");

    private final AccessRules.Access access;

    CertificateRoute(AccessRules.Access access) {
        this.access = access;
    }

    @GetMapping(Lan.AUTHORITY_PATH)
    ResponseEntity<byte[]> getAuthority() throws CertificateEncodingException {
        Lan lan = access.lan();
        if (lan == null || lan.authority() == null) {
            throw new Refusal(
                    Refusal.Kind.NOT_FOUND, "not-found", "This server has generated no certificate. See serve --lan.");
        }
        return ResponseEntity.ok().contentType(AUTHORITY).body(lan.authority().getEncoded());
    }
}
