package io.embercast.server.launch;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds the address by which a phone on the same network most likely reaches this machine. It sends nothing. */
final class LanAddress {
    private static final Path ROUTES = Path.of("/proc/net/route");
    /** Containers' bridges and VPNs' tunnels, which a phone is not on. */
    private static final Pattern VIRTUAL =
            Pattern.compile("(docker|br-|veth|virbr|vmnet|vboxnet|lxc|lxd|cni|podman|tun|tap|wg|tailscale|zt).*");

    record Candidate(String device, InetAddress address) {}

    private LanAddress() {}

    static String find() throws IOException {
        var candidates = new ArrayList<Candidate>();
        for (NetworkInterface device : Collections.list(NetworkInterface.getNetworkInterfaces())) {
            if (device.isUp()) {
                device.inetAddresses().forEach(address -> candidates.add(new Candidate(device.getName(), address)));
            }
        }
        return best(candidates, Files.isReadable(ROUTES) ? Files.readString(ROUTES) : "")
                .orElseThrow(() -> new IOException("This machine has no IPv4 address on a network. Join the phone's"
                        + " network, or give the address with --lan-address."));
    }

    /** `routes` is the kernel's table, where the device of the default route stands before a destination of zeros. */
    static Optional<String> best(List<Candidate> candidates, String routes) {
        return candidates.stream()
                .filter(it -> it.address instanceof Inet4Address && !it.address.isLoopbackAddress())
                .min(Comparator.comparing(
                                (Candidate it) -> VIRTUAL.matcher(it.device).matches())
                        .thenComparing(it -> it.address.isLinkLocalAddress())
                        .thenComparing(it -> !routes.contains("\n" + it.device + "\t00000000\t"))
                        .thenComparing(it -> !it.address.isSiteLocalAddress()))
                .map(it -> it.address.getHostAddress());
    }
}
