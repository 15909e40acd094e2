package io.embercast.engine.assets;

import io.embercast.engine.video.Container;
import io.embercast.graph.plan.AudioPlan;
import io.embercast.graph.problems.Problem;
import io.embercast.graph.problems.Words;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;

/** What is wrong with the assets of audio tracks. Nothing that is drawn reads them, so they are checked apart. */
public final class SoundFiles {
    private SoundFiles() {}

    /** Looks at each file's first bytes only. */
    public static List<Problem> check(List<AudioPlan> tracks, AssetFiles files) {
        List<Problem> problems = new ArrayList<>();
        for (AudioPlan track : tracks) {
            try {
                Container.require(files.require(track.asset()));
            } catch (IOException unreadable) {
                problems.add(problem(track, unreadable));
            }
        }
        return problems;
    }

    public static Problem problem(AudioPlan track, IOException cause) {
        String fault = cause instanceof NoSuchFileException
                ? " is missing."
                : " cannot be read as a sound: " + cause.getMessage() + ".";
        return Problem.atNode("bad-asset", track.node(), "the asset " + Words.quote(track.asset()) + fault);
    }
}
