package io.embercast.engine.scenarios;

import io.embercast.engine.images.Image;
import io.embercast.engine.images.Image8;
import io.embercast.engine.images.ImageException;
import io.embercast.engine.images.ImageReader;
import io.embercast.engine.images.ImageWriter;
import io.embercast.graph.scenarios.Check;
import io.embercast.graph.scenarios.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Judges screenshots, and keeps the pictures that a report shows.
 *
 * @param files by the names of screenshots' files
 * @param results gets the three folders that {@link Outcome} names
 */
public record Baselines(Map<String, Path> files, Path results) {
    /** Why a screenshot fails, if it does. */
    Optional<String> judge(Check.Screenshot check, String file, Image8 shot) throws IOException {
        byte[] png = ImageWriter.png(shot);
        keep(Outcome.SCREENSHOTS, file, png);
        Path baseline = files.get(file);
        if (baseline == null) {
            return Optional.of("there is no baseline " + file + ". `embercast test --update` writes one");
        }
        if (Files.size(baseline) == png.length && Arrays.equals(Files.readAllBytes(baseline), png)) {
            return Optional.empty();
        }
        Image read;
        try {
            read = ImageReader.read(Files.readAllBytes(baseline));
        } catch (ImageException unreadable) {
            return Optional.of("the baseline " + file + " cannot be read: " + unreadable.getMessage());
        }
        if (!(read instanceof Image8 before)) {
            return Optional.of("the baseline " + file + " is not a picture of 8 bits a channel");
        }
        Optional<String> fault = compare(check, file, before, shot);
        if (fault.isPresent()) {
            keep(Outcome.BASELINES, file, ImageWriter.png(before));
        }
        return fault;
    }

    private Optional<String> compare(Check.Screenshot check, String file, Image8 before, Image8 shot)
            throws IOException {
        if (before.width() != shot.width() || before.height() != shot.height()) {
            return Optional.of("the baseline is " + before.width() + "x" + before.height() + ", but the screenshot is "
                    + shot.width() + "x" + shot.height());
        }
        Difference difference =
                Difference.between(before, shot, check.tolerance().deltaE(), check.masks());

        int allowed = (int) (check.tolerance().share() * difference.compared());
        if (difference.differing() <= allowed) {
            return Optional.empty();
        }
        keep(Outcome.DIFFERENCES, file, ImageWriter.png(difference.picture()));
        return Optional.of(String.format(
                Locale.ROOT,
                "%d of %d pixels (%.3f%%) differ from the baseline, by a deltaE of up to %.1f. %d may differ by over %s",
                difference.differing(),
                difference.compared(),
                100.0 * difference.differing() / difference.compared(),
                difference.largestDeltaE(),
                allowed,
                check.tolerance().deltaE()));
    }

    private void keep(String folder, String file, byte[] png) throws IOException {
        Files.write(Files.createDirectories(results.resolve(folder)).resolve(file), png);
    }
}
