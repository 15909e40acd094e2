package io.embercast.server.testing;

import io.embercast.server.storage.Blocking;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Passes connections on loopback through to a service, until a test pulls it out. */
public final class Cable implements AutoCloseable {
    private final ServerSocket listening = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final InetSocketAddress service;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private volatile boolean plugged = true;
    private volatile String lastWords = "";

    public Cable(InetSocketAddress service) throws IOException {
        this.service = service;
        Blocking.PATIENT_EXECUTOR.execute(this::accept);
    }

    /** A URL of the service, changed to lead through this. */
    public String inPlaceOf(String url) {
        return url.replace(service.getHostString() + ":" + service.getPort(), "127.0.0.1:" + listening.getLocalPort());
    }

    public synchronized void pull() {
        plugged = false;
        sockets.forEach(this::drop);
    }

    /** Pulls it when the service next says these words, which its client then never hears. */
    public void pullBefore(String words) {
        lastWords = words;
    }

    public void plugIn() {
        lastWords = "";
        plugged = true;
    }

    private void accept() {
        while (!listening.isClosed()) {
            try {
                join(listening.accept());
            } catch (IOException closed) {
                // The loop's condition tells.
            }
        }
    }

    private synchronized void join(Socket client) throws IOException {
        if (!plugged) {
            client.close();
            return;
        }
        var server = new Socket(service.getAddress(), service.getPort());
        for (Socket socket : List.of(client, server)) {
            socket.setTcpNoDelay(true);
            sockets.add(socket);
        }
        Blocking.PATIENT_EXECUTOR.execute(() -> pass(client, server, false));
        Blocking.PATIENT_EXECUTOR.execute(() -> pass(server, client, true));
    }

    private void pass(Socket from, Socket to, boolean isAnswer) {
        byte[] buffer = new byte[64 << 10];
        try {
            for (int count; (count = from.getInputStream().read(buffer)) > 0; ) {
                String words = lastWords;
                if (isAnswer
                        && !words.isEmpty()
                        && new String(buffer, 0, count, StandardCharsets.ISO_8859_1).contains(words)) {
                    pull();
                }
                to.getOutputStream().write(buffer, 0, count);
            }
        } catch (IOException ended) {
            // As is the cable's purpose.
        } finally {
            drop(from);
            drop(to);
        }
    }

    private void drop(Socket socket) {
        sockets.remove(socket);
        try {
            socket.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public void close() throws IOException {
        listening.close();
        pull();
    }
}
