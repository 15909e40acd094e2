package io.embercast.server.files;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.edits.Edit;
import io.embercast.protocol.v1.Problem;
import io.embercast.server.assets.Assets;
import io.embercast.server.problems.Problems;
import io.embercast.server.sessions.Session;
import io.embercast.server.sessions.Sessions;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.Disposable;
import reactor.core.scheduler.Schedulers;

/** A session that follows a file. A save that is not valid leaves the last good effect, and is reported. */
public final class ServedFile {
    private static final Logger LOG = LoggerFactory.getLogger(ServedFile.class);

    private static final long POLL_MILLISECONDS = 60;

    private final SourceFile file;
    private final Assets assets;
    private final Session session;

    /** The file and those that it names, as they were when last read. */
    private FileStamps stampsWhenRead;

    private FileStamps stampsAtLastPoll;
    private Effect lastRead;

    public ServedFile(SourceFile file, Sessions sessions, Assets assets) throws IOException {
        this.file = file;
        this.assets = assets;
        FileStamps before = FileStamps.of(List.of(file.realPath()));
        var dependencies = new ArrayList<Path>();
        Effect effect = file.read(assets, dependencies::add);
        stampsWhenRead = before.and(dependencies);
        stampsAtLastPoll = stampsWhenRead;
        session = sessions.findOrCreate("file:" + file.realPath(), effect);
        session.open(file.folder());
        lastRead = session.effect();
        show(effect);
    }

    public Session session() {
        return session;
    }

    public Disposable follow() {
        return Schedulers.boundedElastic()
                .schedulePeriodically(this::poll, POLL_MILLISECONDS, POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
    }

    /** Reloads once the files have changed and then stood still, so that half a save is seldom read. */
    void poll() {
        FileStamps now = stampsWhenRead.again();
        boolean settled = now.equals(stampsAtLastPoll);
        stampsAtLastPoll = now;
        if (settled && !now.equals(stampsWhenRead)) {
            reload(now);
        }
    }

    private void reload(FileStamps now) {
        var dependencies = new ArrayList<Path>();
        List<Problem> problems = List.of();
        try {
            if (!show(file.read(assets, dependencies::add))) {
                session.findAssets(true);
            }
            LOG.info("Reloaded {}", file.realPath().getFileName());
        } catch (IOException unreadable) {
            String cause = unreadable instanceof NoSuchFileException ? " is gone." : "";
            problems = List.of(Problems.of("unreadable-file", unreadable.getMessage() + cause));
        } catch (RuntimeException refused) {
            problems = Problems.in(refused);
        }
        stampsWhenRead = now.and(dependencies);
        problems.forEach(problem -> LOG.error(problem.getMessage()));
        session.reportFileProblems(problems);
    }

    /** Edits made in the browser stay for as long as the file's effect is the same. Says whether it was not. */
    private boolean show(Effect effect) {
        // As text, since the order of nodes counts.
        if (EffectJson.write(effect).equals(EffectJson.write(lastRead))) {
            return false;
        }
        session.edit("", List.of(new Edit.ReplaceEffect(effect)));
        lastRead = effect;
        return true;
    }
}
