package io.embercast.server.assets;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/**
 * The one folder whose files a document may name by path.
 *
 * @param realPath has no symbolic link in it
 */
public record OpenFolder(Path realPath) {
    /** The real path of a file that exists in the folder. Neither `..` nor a symbolic link leads out. */
    public Path resolve(String source) throws IOException {
        return inside(named(source).toRealPath());
    }

    /** The path that `source` spells. It is checked before the disk is, so no one learns what exists elsewhere. */
    public Path named(String source) throws IOException {
        try {
            // Effects that were written on Windows have its separator.
            return inside(realPath.resolve(source.replace('\\', '/')).normalize());
        } catch (InvalidPathException invalid) {
            throw new IOException("it is not a path.", invalid);
        }
    }

    private Path inside(Path path) throws OutsideException {
        if (!path.startsWith(realPath)) {
            throw new OutsideException();
        }
        return path;
    }

    /** A path leads out of the folder. */
    public static final class OutsideException extends IOException {
        private static final long serialVersionUID = 1;

        OutsideException() {
            super("it is outside the folder of the served file, and the server reads nothing there.");
        }
    }
}
