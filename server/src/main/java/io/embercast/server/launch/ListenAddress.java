package io.embercast.server.launch;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Where a server listens, and what it is called there. */
record ListenAddress(String host, InetSocketAddress socket) {
    private static final Path MACHINE_NAME = Path.of("/proc/sys/kernel/hostname");

    /** Tries the address now, so that a wrong one is reported at once and not after the whole start. */
    static ListenAddress checked(String host, int port) throws IOException {
        var address = new InetSocketAddress(host, port);
        if (address.isUnresolved()) {
            throw new IOException("The host \"" + host + "\" is neither an address nor a name that resolves.");
        }
        try (var trial = new ServerSocket()) {
            trial.bind(address);
        } catch (BindException failure) {
            throw new IOException(
                    "Cannot listen on port " + port + " of " + host + ": " + failure.getMessage()
                            + ". Choose another with --port or --host; --port 0 takes any free port.",
                    failure);
        }
        return new ListenAddress(host, address);
    }

    /** The names that reach this address. A server on the network also answers to its machine's name. */
    List<String> names() throws IOException {
        if (socket.getAddress().isLoopbackAddress() || !Files.exists(MACHINE_NAME)) {
            return List.of(host);
        }
        String machine = Files.readString(MACHINE_NAME).strip();
        return List.of(host, machine, machine + ".local");
    }

    /** The host as it is written in a link. */
    String inLink() {
        if (socket.getAddress().isAnyLocalAddress()) {
            return InetAddress.getLoopbackAddress().getHostAddress();
        }
        return host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
    }
}
