package io.embercast.server.bundles;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.document.JsonText;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Words;
import io.embercast.server.problems.Refusal;
import io.embercast.server.sessions.Sessions;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * A zip that holds an effect file, with its assets where the file says. Opening it checks every name in it, and no more
 * is unpacked than the limit, whatever sizes the zip declares.
 */
public final class Bundle implements Closeable {
    static final String EFFECT_NAME = "effect.json";

    private static final int MAX_ENTRIES = 10_000;
    private static final int BUFFER_BYTES = 256 << 10;
    /** Deflate reaches 1032. More takes files that overlap, as in a zip that is made to fill a disk. */
    private static final int MAX_EXPANSION = 1100;

    private static final Pattern ESCAPING = Pattern.compile("(?s)/.*|[A-Za-z]:.*|(.*/)?\\.\\.(/.*)?|.*\\x00.*");
    private static final Pattern HIDDEN = Pattern.compile("(?s)(.*/)?(__MACOSX/.*|\\.[^/]*|)");
    private static final Pattern JSON = Pattern.compile("(?is).*\\.jsonc?");

    private final ZipFile zip;
    private final String displayName;
    private final ZipEntry effect;
    private long bytesLeft;

    private Bundle(ZipFile zip, String displayName, ZipEntry effect) {
        this.zip = zip;
        this.displayName = displayName;
        this.effect = effect;
    }

    /** Empty for a file that is not a zip, and for a zip with no effect in it, such as a sequence of volumes. */
    public static Optional<Bundle> open(Path file, String displayName) throws IOException {
        if (!Files.isRegularFile(file) || !startsLikeAZip(file)) {
            return Optional.empty();
        }
        ZipFile zip = openZip(file, displayName);
        Optional<Bundle> bundle = Optional.empty();
        try {
            checkNames(zip, displayName);
            bundle = findEffect(zip, displayName).map(effect -> new Bundle(zip, displayName, effect));
            return bundle;
        } catch (ZipException | EOFException failure) {
            throw damaged(displayName);
        } finally {
            if (bundle.isEmpty()) {
                zip.close();
            }
        }
    }

    /** Unpacks into an empty folder, and gives the effect file there. */
    public Path unpack(Path folder, long maxBytes) throws IOException {
        long limit = Math.min(maxBytes, MAX_EXPANSION * Files.size(Path.of(zip.getName())));
        bytesLeft = limit;
        List<? extends ZipEntry> entries = filesIn(zip).toList();
        if (entries.stream().mapToDouble(ZipEntry::getSize).sum() > limit) {
            throw tooLarge(limit);
        }
        try {
            for (ZipEntry entry : entries) {
                copy(entry, folder.resolve(nameOf(entry)), limit);
            }
        } catch (ZipException | EOFException failure) {
            throw damaged(displayName);
        } catch (FileSystemException clash) {
            throw refusal(displayName, "two of its files have one name, or a name is too long.");
        }
        return folder.resolve(nameOf(effect));
    }

    private void copy(ZipEntry entry, Path target, long limit) throws IOException {
        Files.createDirectories(requireNonNull(target.getParent()));
        try (var input = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
                OutputStream output = Files.newOutputStream(target, StandardOpenOption.CREATE_NEW)) {
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int count = input.read(buffer); count >= 0; count = input.read(buffer)) {
                bytesLeft -= count;
                if (bytesLeft < 0) {
                    throw tooLarge(limit);
                }
                output.write(buffer, 0, count);
            }
            if (input.getChecksum().getValue() != entry.getCrc()) {
                throw damaged(displayName);
            }
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private static boolean startsLikeAZip(Path file) throws IOException {
        try (InputStream input = Files.newInputStream(file)) {
            return Arrays.equals(input.readNBytes(4), new byte[] {'P', 'K', 3, 4});
        }
    }

    /** Names are in UTF-8, but for those that Windows writes, in the code page of the format's first days. */
    private static ZipFile openZip(Path file, String displayName) throws IOException {
        for (Charset names : List.of(StandardCharsets.UTF_8, Charset.forName("IBM437"))) {
            try {
                return new ZipFile(file.toFile(), names);
            } catch (ZipException | EOFException unreadable) {
                // The next may do.
            }
        }
        throw damaged(displayName);
    }

    private static void checkNames(ZipFile zip, String displayName) {
        if (zip.size() > MAX_ENTRIES) {
            throw new Refusal(
                    Refusal.Kind.TOO_LARGE, "too-large", displayName + ": it holds over " + MAX_ENTRIES + " files.");
        }
        zip.stream().map(Bundle::nameOf).filter(ESCAPING.asMatchPredicate()).forEach(name -> {
            throw refusal(displayName, Words.quote(name) + " would be unpacked outside its folder.");
        });
    }

    /** Of the effects nearest the top: the only one, or the one with the usual name. */
    private static Optional<ZipEntry> findEffect(ZipFile zip, String displayName) throws IOException {
        var byDepth = new TreeMap<Long, List<ZipEntry>>();
        for (ZipEntry entry : filesIn(zip).toList()) {
            if (JSON.matcher(entry.getName()).matches() && mayBeAnEffect(zip, entry)) {
                long depth =
                        nameOf(entry).chars().filter(letter -> letter == '/').count();
                byDepth.computeIfAbsent(depth, unused -> new ArrayList<>()).add(entry);
            }
        }
        List<ZipEntry> top =
                byDepth.isEmpty() ? List.of() : byDepth.firstEntry().getValue();
        Optional<ZipEntry> chosen = top.stream()
                .filter(entry -> top.size() == 1 || hasUsualName(entry))
                .findFirst();
        if (chosen.isEmpty() && !top.isEmpty()) {
            throw refusal(displayName, "it holds several effects. Name the one to open " + EFFECT_NAME + ".");
        }
        return chosen;
    }

    /** Simulators leave JSON beside their volumes. One that is broken is taken, so that its fault is reported. */
    private static boolean mayBeAnEffect(ZipFile zip, ZipEntry entry) throws IOException {
        try (InputStream input = zip.getInputStream(entry)) {
            return hasUsualName(entry)
                    || (entry.getSize() <= Sessions.MAX_EFFECT_BYTES
                            && JsonText.parse(input.readNBytes(Sessions.MAX_EFFECT_BYTES))
                                    .has("nodes"));
        } catch (EffectException broken) {
            return true;
        }
    }

    private static boolean hasUsualName(ZipEntry entry) {
        return ("/" + nameOf(entry)).endsWith("/" + EFFECT_NAME);
    }

    private static Stream<? extends ZipEntry> filesIn(ZipFile zip) {
        return zip.stream().filter(entry -> !HIDDEN.matcher(nameOf(entry)).matches());
    }

    private static String nameOf(ZipEntry entry) {
        return entry.getName().replace('\\', '/');
    }

    private Refusal tooLarge(long limit) {
        return new Refusal(
                Refusal.Kind.TOO_LARGE,
                "too-large",
                displayName + ": it would unpack to more than the limit of " + (limit >> 20) + " MB.");
    }

    private static Refusal damaged(String displayName) {
        return refusal(displayName, "the zip is cut short or damaged.");
    }

    private static Refusal refusal(String displayName, String cause) {
        return new Refusal(Refusal.Kind.INVALID, "bad-zip", displayName + ": " + cause);
    }
}
