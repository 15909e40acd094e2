package io.embercast.server.launch;

import io.embercast.server.access.Lan;
import io.embercast.server.tls.Identity;
import io.embercast.server.tls.LocalAuthority;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * How other machines reach a server.
 *
 * @param hostNames those that it answers to, besides localhost and plain addresses
 * @param identity null where it speaks plain HTTP alone
 * @param lan null unless links are to carry an address of the server's choice
 */
record Exposure(
        List<String> hostNames,
        @Nullable Identity identity,
        @Nullable Lan lan) {
    private static final Logger LOG = LoggerFactory.getLogger(Exposure.class);

    static Exposure of(Settings settings, ListenAddress address, @Nullable Identity own) throws IOException {
        var names = new ArrayList<>(address.names());
        names.addAll(settings.allowedHosts());
        if (own != null) {
            names.addAll(own.hosts());
        }
        if (!settings.network().lan()) {
            return new Exposure(names, own, null);
        }
        String host = lanHost(settings.network(), address, own);
        names.add(host);
        if (own != null) {
            return new Exposure(names, own, new Lan(host, null));
        }
        // Only names that stay within the authority's usual scope, so that a phone need not trust a new one.
        List<String> certified = Stream.concat(
                        Stream.of(host, "localhost", "127.0.0.1"),
                        address.names().stream().filter(name -> name.matches("[A-Za-z0-9-]+\\.local")))
                .map(name -> name.toLowerCase(Locale.ROOT))
                .distinct()
                .toList();
        Identity made =
                LocalAuthority.identityFor(certified, settings.dataFolder().resolve("tls"), Instant.now());
        return new Exposure(names, made, new Lan(host, made.chain().get(1)));
    }

    /** The user's own certificate, if there is one. It is read early, so that a wrong one is reported at once. */
    static @Nullable Identity ownIdentity(Settings.Network network) throws IOException {
        Path file = network.certificate();
        if (file == null) {
            return null;
        }
        Identity own = Identity.read(file, network.key() == null ? file : network.key());
        if (!own.isValidAt(Instant.now())) {
            throw new IOException("The certificate in " + file + " has expired, or is not valid yet.");
        }
        return own;
    }

    /** Says in the log what phones will see, with a fingerprint to compare before one trusts the authority. */
    void announce(int port) throws IOException {
        if (lan == null) {
            return;
        }
        LOG.info("Links for phones lead to {}. Plain HTTP works on the same port.", lan.address("https", port));
        if (lan.authority() != null) {
            LOG.info(
                    "To be spared a warning, a phone can trust {}, whose SHA-256 is {}",
                    lan.address("http", port) + Lan.AUTHORITY_PATH,
                    LocalAuthority.fingerprintOf(lan.authority()));
        }
    }

    private static String lanHost(Settings.Network network, ListenAddress address, @Nullable Identity own)
            throws IOException {
        if (network.lanAddress() != null) {
            return network.lanAddress();
        }
        String found = address.socket().getAddress().isAnyLocalAddress()
                ? LanAddress.find()
                : address.host().replaceAll("[\\[\\]]", "");
        if (own == null || own.hosts().contains(found)) {
            return found;
        }
        return own.hosts().stream()
                .filter(host -> !host.matches("\\*.*|localhost|127\\..*|0:0:0:0:0:0:0:1"))
                .findFirst()
                .orElseThrow(() -> new IOException("The certificate is not for " + found
                        + ", and has no other name for links to carry. Give one with --lan-address."));
    }
}
