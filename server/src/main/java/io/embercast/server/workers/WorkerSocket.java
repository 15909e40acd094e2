package io.embercast.server.workers;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** The Unix socket that one worker connects to. It is in a private folder, which is gone once the worker is in. */
final class WorkerSocket implements AutoCloseable {

    // Not in the data folder, since a socket's path may be only 107 bytes long.
    private final Path folder = Files.createTempDirectory("embercast-");
    private final ServerSocketChannel listening = ServerSocketChannel.open(StandardProtocolFamily.UNIX);

    WorkerSocket() throws IOException {
        // For a server that stops while this worker is still starting.
        folder.toFile().deleteOnExit();
        path().toFile().deleteOnExit();
        listening.bind(UnixDomainSocketAddress.of(path()));
    }

    Path path() {
        return folder.resolve("worker");
    }

    /** Waits until the worker connects or this is closed. */
    WorkerConnection accept() throws IOException {
        return new WorkerConnection(listening.accept());
    }

    @Override
    public void close() throws IOException {
        listening.close();
        Files.deleteIfExists(path());
        Files.deleteIfExists(folder);
    }
}
