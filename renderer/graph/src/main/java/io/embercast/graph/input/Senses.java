package io.embercast.graph.input;

import io.embercast.graph.expr.Tape;
import io.embercast.graph.plan.Channel;
import io.embercast.graph.plan.Sensed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What an effect senses in a step. That follows from the log alone, so a checkpoint need not hold it. A step without
 * input allocates nothing.
 */
public final class Senses {
    private static final double GRAVITY = 9.81;

    /** Far more than an effect reads. Others are passed over, so that no client can fill the memory with names. */
    private static final int MAX_CHANNELS = 2048;

    /** Where the default camera stands for a screen of some shape, in the numbers of {@link Action.Look}. */
    public interface Framing {
        List<Float> cameraFor(float aspect);
    }

    private final Map<Channel, Level> byChannel = new HashMap<>();
    private final List<Level> levels = new ArrayList<>();
    private InputLog log = new InputLog();
    private Framing framing = aspect -> List.of(0f, 0f, 5f, 45f, 0f, 0f, 0f, 0f);
    private Action.Screen screen = Action.Screen.DEFAULT;
    private @Nullable Gestures gestures;
    private Step.@Nullable Timed lastTaken;
    private int taken;
    private int stepsPerSecond;
    private long reached;

    public void follow(InputLog other) {
        log = other;
        gestures = null;
    }

    /** For an effect without a camera. */
    public void frameWith(Framing other) {
        framing = other;
        gestures = null;
    }

    /** Sets the signals on a tape, as they are in a step. */
    public void showOn(Tape tape, long step, int rate) {
        moveTo(Math.max(step, 0), rate);
        for (int i = 0; i < levels.size(); i++) {
            levels.get(i).showOn(tape, step);
        }
    }

    private void moveTo(long step, int rate) {
        List<Step.Timed> actions = log.actions();
        if (gestures == null || rate != stepsPerSecond || step < reached || isRewritten(actions)) {
            gestures = start(rate);
        }
        for (; taken < actions.size() && stepOf(actions.get(taken)) <= step; taken++) {
            lastTaken = actions.get(taken);
            gestures.waitUntil(stepOf(lastTaken));
            take(lastTaken.action(), stepOf(lastTaken), gestures);
        }
        gestures.waitUntil(step);
        reached = step;
    }

    @SuppressWarnings("ReferenceEquality") // An equal action may have been logged in its place.
    private boolean isRewritten(List<Step.Timed> actions) {
        return taken > actions.size()
                || (taken > 0 && actions.get(taken - 1) != lastTaken)
                || (taken < actions.size() && stepOf(actions.get(taken)) <= reached);
    }

    private long stepOf(Step.Timed action) {
        return Step.numberAt(action.at(), stepsPerSecond);
    }

    private Gestures start(int rate) {
        stepsPerSecond = rate;
        taken = 0;
        // The channels stay, so that a tape is told when one of them has no value any more.
        Arrays.stream(Sensed.values()).forEach(this::level);
        byChannel.replaceAll((channel, old) -> new Level(channel));
        levels.clear();
        levels.addAll(byChannel.values());
        show(Action.Screen.DEFAULT, 0);
        tilt(List.of(0f, 0f, 0f, 1f), 0);
        return new Gestures(this::level, rate);
    }

    private void take(Action action, long step, Gestures hand) {
        if (action instanceof Action.Touches touches) {
            hand.touch(step, touches.fingers());
        } else if (action instanceof Action.FingerPair pair) {
            hand.touch(step, pair);
        } else if (action instanceof Action.Screen given) {
            show(given, step);
        } else if (action instanceof Action.Rotate rotate) {
            show(screen.held(rotate.toLandscape()), step);
        } else if (action instanceof Action.Tilt tilt) {
            tilt(tilt.worldFromScreen(), step);
        } else if (action instanceof Action.Accelerate push) {
            level(Sensed.ACCELERATION).set(step, push.acceleration());
        } else if (action instanceof Action.Look look) {
            look(look.camera(), step);
        } else if (action instanceof Action.Fire fire) {
            level(Channel.event(fire.event())).fire(step);
        } else if (action instanceof Action.Feed feed) {
            feed(feed, step);
        }
    }

    private void show(Action.Screen next, long step) {
        screen = next;
        double width = next.width();
        double height = next.height();
        List<Float> insets = next.insets();
        level(Sensed.SIZE).set(step, width, height);
        level(Sensed.ASPECT).set(step, width / height);
        level(Sensed.DENSITY).set(step, next.density());
        level(Sensed.LANDSCAPE).set(step, width > height ? 1 : 0);
        level(Sensed.SAFE_AREA)
                .set(
                        step,
                        insets.get(3) / width,
                        insets.get(2) / height,
                        1 - insets.get(1) / width,
                        1 - insets.get(0) / height);
        if (level(Sensed.HAS_CAMERA).get(0) == 0) {
            look(List.of(), step);
        }
    }

    private void look(List<Float> own, long step) {
        List<Float> camera =
                own.isEmpty() ? framing.cameraFor(level(Sensed.ASPECT).get(0)) : own;
        level(Sensed.HAS_CAMERA).set(step, own.isEmpty() ? 0 : 1);
        level(Sensed.CAMERA_EYE).set(step, camera.subList(0, 4));
        level(Sensed.CAMERA_TARGET).set(step, camera.subList(4, 8));
    }

    private void tilt(List<Float> turn, long step) {
        Level orientation = level(Sensed.ORIENTATION);
        // Of the two quaternions of a turn, the one nearer the last, so that smoothing goes the short way.
        double side = IntStream.range(0, 4)
                                .mapToDouble(i -> turn.get(i) * orientation.get(i))
                                .sum()
                        < 0
                ? -1
                : 1;
        double x = side * turn.get(0);
        double y = side * turn.get(1);
        double z = side * turn.get(2);
        double w = side * turn.get(3);
        orientation.set(step, x, y, z, w);
        level(Sensed.GRAVITY)
                .set(
                        step,
                        -GRAVITY * 2 * (x * y + z * w),
                        -GRAVITY * (1 - 2 * (x * x + z * z)),
                        -GRAVITY * 2 * (y * z - x * w));
    }

    private void feed(Action.Feed feed, long step) {
        Level value = level(Channel.signal(feed.signal()));
        Level isFed = level(Channel.isFed(feed.signal()));
        value.set(
                step,
                feed.value().size() == 1 ? Collections.nCopies(4, feed.value().get(0)) : feed.value());
        if (isFed.get(0) == 0) {
            value.settle();
            isFed.set(step, 1);
        }
    }

    private Level level(Sensed sensed) {
        return level(sensed.channel());
    }

    private Level level(Channel channel) {
        Level level = byChannel.get(channel);
        if (level == null) {
            level = new Level(channel);
            if (byChannel.size() < MAX_CHANNELS) {
                byChannel.put(channel, level);
                levels.add(level);
            }
        }
        return level;
    }
}
