package io.embercast.server.thumbnails;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.Layout;
import io.embercast.protocol.worker.v1.Document;
import io.embercast.protocol.worker.v1.StillJob;
import io.embercast.server.storage.Blocking;
import io.embercast.server.storage.DataFolder;
import io.embercast.server.storage.DurableFiles;
import io.embercast.server.storage.Sha256;
import io.embercast.server.workers.Stills;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import reactor.core.publisher.Mono;

/** Small pictures of effects. Each is drawn once, and kept on disk under the hash of what it shows. */
public final class Thumbnails {
    private static final int WIDTH = 480;
    private static final int HEIGHT = 270;
    private static final double TIME_SECONDS = 2;
    private static final int MAX_KEPT = 1000;

    private final DataFolder folder;
    private final Stills inBackground;
    private final Stills inForeground;
    private final Map<Path, Mono<byte[]>> underWay = new ConcurrentHashMap<>();

    public Thumbnails(DataFolder folder, Stills inBackground, Stills inForeground) {
        this.folder = folder;
        this.inBackground = inBackground;
        this.inForeground = inForeground;
    }

    /** The bytes of a PNG file. `assetPaths` are by the assets' names. */
    public Mono<byte[]> of(Effect effect, Map<String, String> assetPaths) {
        return of(effect, assetPaths, inBackground);
    }

    /** The same, for a page whose live picture would leave a background worker no time. */
    public Mono<byte[]> besideLivePicture(Effect effect, Map<String, String> assetPaths) {
        return of(effect, assetPaths, inForeground);
    }

    private Mono<byte[]> of(Effect effect, Map<String, String> assetPaths, Stills stills) {
        // A rename or a move in the editor changes no pixel.
        Effect drawn = effect.withDetails("", "", effect.seed()).withLayout(Layout.NONE);
        Document document = Document.newBuilder()
                .setEffectJson(EffectJson.toJson(drawn).toString())
                .putAllAssetPaths(assetPaths)
                .build();
        List<String> stamps = assetPaths.values().stream()
                .map(path -> path + new File(path).lastModified())
                .sorted()
                .toList();
        // Another release may draw the same effect better.
        String release = Thumbnails.class.getPackage().getImplementationVersion();
        Path file = folder.thumbnails().resolve(Sha256.of(release + document.getEffectJson() + stamps) + ".png");
        return underWay.computeIfAbsent(
                file,
                key -> Mono.fromCallable(() -> Files.exists(file) ? Files.readAllBytes(file) : null)
                        .subscribeOn(Blocking.SCHEDULER)
                        .switchIfEmpty(draw(document, file, stills))
                        .doOnTerminate(() -> underWay.remove(file))
                        .cache());
    }

    private Mono<byte[]> draw(Document document, Path file, Stills stills) {
        var still = StillJob.newBuilder()
                .setDocument(document)
                .setTimeSeconds(TIME_SECONDS)
                .setWidth(WIDTH)
                .setHeight(HEIGHT);
        return stills.draw(still.build())
                .publishOn(Blocking.SCHEDULER)
                .flatMap(png -> Mono.fromCallable(() -> keep(png, file)));
    }

    private byte[] keep(byte[] png, Path file) throws IOException {
        DurableFiles.move(Files.write(Files.createTempFile(folder.scratch(), "thumbnail", ""), png), file);
        File[] kept = requireNonNull(folder.thumbnails().toFile().listFiles());
        if (kept.length > MAX_KEPT) {
            Files.deleteIfExists(Collections.min(List.of(kept), Comparator.comparingLong(File::lastModified))
                    .toPath());
        }
        return png;
    }
}
