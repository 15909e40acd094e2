package io.embercast.graph.compile;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.code.UserCode;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Rate;
import io.embercast.graph.expr.Substitution;
import io.embercast.graph.expr.Term;
import io.embercast.graph.expr.Type;
import io.embercast.graph.expr.Walk;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.plan.Picture;
import io.embercast.graph.plan.PostPlan;
import io.embercast.graph.plan.Variables;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the post stack. An effect that reads a picture only at its own pixel takes over that picture's formula, so
 * neighbouring effects fuse. One that reads it elsewhere has it stored.
 */
final class PostCompiler {
    private static final int MAX_PASSES = 32;

    /**
     * The effect that is being linked.
     *
     * @param before the picture that it is given
     */
    private record Place(String node, Expr before, Expr isOn, Map<Picture, Picture> linked) {}

    private final Evaluator evaluator;
    private final Namespace root;
    private final DrawnObjects objects;
    private final Stage pixel;
    private final List<Instance> stack;
    private final Map<String, Expr> results = new HashMap<>();
    private final Map<Expr, Picture> stored = new HashMap<>();
    private final Map<Picture, PostPlan.Pass> passes = new LinkedHashMap<>();
    private final Map<Picture.LastFrame, Place> remembered = new LinkedHashMap<>();
    private boolean readsDepth;

    PostCompiler(Instance scene, Evaluator evaluator, Stage perStep) {
        this.evaluator = evaluator;
        objects = new DrawnObjects(evaluator, perStep);
        root = scene.namespace();
        pixel = stageOf(Stages.pixel(SurfaceStages.viewed(perStep)));
        stack = ((Value.Items) evaluator.input(scene, "post", perStep))
                .items().stream().map(Instance.class::cast).toList();
    }

    /** Adds what a post effect knows to the stage of a pixel. */
    static Stage stageOf(Stage pixel) {
        return pixel.with(
                "a post effect",
                Rate.PIXEL,
                Map.of("screen.color", new Picture.Earlier("").here(), "screen.size", Picture.TARGET_SIZE));
    }

    PostPlan compile() {
        Expr color = ownPixelOf(new Picture.Scene());
        String last = "";
        for (Instance effect : stack) {
            color = apply(effect, color);
            last = effect.name();
        }
        Map<Picture.LastFrame, Picture> kept = new LinkedHashMap<>();
        while (kept.size() < remembered.size()) {
            Picture.LastFrame frame = List.copyOf(remembered.keySet()).get(kept.size());
            Place reader = requireNonNull(remembered.get(frame));
            kept.put(frame, store(frame.node().isEmpty() ? color : resultOf(frame.node(), reader), reader.node));
        }
        // The tone mapper's shader may work on blocks of pixels, where slopes across the screen would be wrong.
        if (stored.containsKey(color) || Walk.anyPart(color, PostCompiler::needsNeighbours)) {
            color = ownPixelOf(store(color, last));
        }
        return new PostPlan(
                List.copyOf(passes.values()),
                color,
                kept,
                readsDepth,
                passes.containsKey(new Picture.Motion()) ? objects.motion() : null);
    }

    private static boolean needsNeighbours(Expr part) {
        return (part.term() instanceof Term.Builtin call && call.function().matches("dFd.|fwidth"))
                || (part.term() instanceof Term.Lookup lookup && lookup.resource() instanceof UserCode);
    }

    private Expr apply(Instance effect, Expr before) {
        Expr result = before;
        if (!effect.node().muted()) {
            Expr isOn = evaluator.input(effect, "enabled", pixel).expr();
            Expr color = evaluator.result(effect, pixel).expr();
            Expr switched = effect.node().inputs().containsKey("enabled")
                    ? isOn.select(color, new Picture.Earlier("").here())
                    : color;
            Place place = new Place(effect.name(), before, isOn.rate().isOnGpu() ? Expr.TRUE : isOn, new HashMap<>());
            result = evaluator.following(effect, () -> {
                // The first round finds what must be stored, so that the second does not work that out again.
                link(switched, place, true);
                return link(switched, place, true);
            });
        }
        results.put(effect.name(), result);
        return result;
    }

    /** An effect that is not in the stack is given the same picture as its first reader. */
    private Expr resultOf(String node, Place reader) {
        Expr result = node.isEmpty() ? reader.before : results.get(node);
        if (result != null) {
            return result;
        }
        if (!root.nodeNames().contains(node)) {
            throw Fault.type("a post effect that others read cannot stand in a sub-graph.")
                    .atNode(node);
        }
        Instance effect = root.instance(node);
        if (stack.contains(effect)) {
            throw new Fault(
                            "cycle",
                            Words.quote(node) + " does not come before it in the scene's post list."
                                    + " lastFrame gives its picture of one step ago.")
                    .atNode(reader.node);
        }
        return apply(effect, reader.before);
    }

    /** @param isFullSize whether the expression is worked out once for each pixel of the finished picture */
    private Expr link(Expr color, Place place, boolean isFullSize) {
        return Substitution.rewrite(color, part -> {
            if (part.term() instanceof Term.Lookup run && run.resource() instanceof UserCode code) {
                UserCode linked = code.withTextures(
                        it -> it instanceof Picture picture ? filterable(link(picture, place), place) : it);
                return Expr.lookup(
                        linked, run.function(), part.type(), part.operands().toArray(Expr[]::new));
            }
            if (!(part.term() instanceof Term.Lookup lookup && lookup.resource() instanceof Picture picture)) {
                return part;
            }
            Expr uv = part.operands().get(0);
            if (!isFullSize || uv != Variables.SCREEN_UV) {
                return filterable(link(picture, place), place).at(uv);
            }
            if (picture instanceof Picture.Earlier earlier) {
                Expr result = resultOf(earlier.node(), place);
                return stored.containsKey(result) ? ownPixelOf(store(result, place.node)) : result;
            }
            return ownPixelOf(link(picture, place));
        });
    }

    private Picture link(Picture picture, Place place) {
        Picture linked = place.linked.get(picture);
        if (linked == null) {
            linked = linkAnew(picture, place);
            place.linked.put(picture, linked);
        }
        return linked;
    }

    private Picture linkAnew(Picture picture, Place place) {
        if (picture instanceof Picture.Earlier earlier) {
            return store(resultOf(earlier.node(), place), place.node);
        }
        if (picture instanceof Picture.Drawn drawn) {
            Picture plain = drawn.scale() == 1 ? shownBy(drawn.color()) : null;
            return plain != null
                    ? link(plain, place)
                    : add(new Picture.Drawn(link(drawn.color(), place, drawn.scale() == 1), drawn.scale()), place);
        }
        if (picture instanceof Picture.Blurred blurred) {
            return add(new Picture.Blurred(filterable(link(blurred.source(), place), place), blurred.radius()), place);
        }
        if (picture instanceof Picture.Glow glow) {
            Picture source = link(glow.source(), place);
            Picture whole = isFullSize(source) ? source : add(new Picture.Drawn(source.here(), 1), place);
            return add(new Picture.Glow(whole, glow.threshold(), glow.spread()), place);
        }
        if (picture instanceof Picture.Motion) {
            return add(picture, place);
        }
        if (picture instanceof Picture.LastFrame frame) {
            remembered.putIfAbsent(frame, place);
        }
        readsDepth |= picture instanceof Picture.Depth || picture instanceof Picture.Chosen;
        return picture instanceof Picture.Chosen chosen
                ? add(new Picture.Without(objects.othersThan(chosen)), place)
                : picture;
    }

    /** A filter would spread a NaN of the scene, and a stored picture has none. */
    private Picture filterable(Picture picture, Place place) {
        if (!(picture instanceof Picture.Scene)) {
            return picture;
        }
        return stored.computeIfAbsent(
                PostPlan.PIXEL, unused -> add(place.node, new Picture.Drawn(ownPixelOf(picture), 1), Expr.TRUE));
    }

    private Picture store(Expr linked, String node) {
        Picture plain = shownBy(linked);
        return plain != null && isFullSize(plain)
                ? plain
                : stored.computeIfAbsent(linked, unused -> add(node, new Picture.Drawn(linked, 1), Expr.TRUE));
    }

    /** The picture that an expression gives as it is, if it does. */
    private static @Nullable Picture shownBy(Expr color) {
        return color.term() instanceof Term.Lookup lookup
                        && lookup.resource() instanceof Picture picture
                        && List.of(Variables.SCREEN_UV, PostPlan.PIXEL).containsAll(color.operands())
                ? picture
                : null;
    }

    private static boolean isFullSize(Picture picture) {
        return picture instanceof Picture.Scene || (picture instanceof Picture.Drawn drawn && drawn.scale() == 1);
    }

    private static Expr ownPixelOf(Picture picture) {
        if (isFullSize(picture)) {
            return Expr.lookup(picture, "fetch", Type.VEC4, PostPlan.PIXEL);
        }
        return picture.at(picture instanceof Picture.Glow ? PostPlan.COARSE_UV : Variables.SCREEN_UV);
    }

    private Picture add(Picture picture, Place place) {
        return add(place.node, picture, place.isOn);
    }

    private Picture add(String node, Picture picture, Expr isNeeded) {
        passes.merge(
                picture,
                new PostPlan.Pass(node, picture, isNeeded),
                (first, next) -> new PostPlan.Pass(
                        first.node(), picture, first.isNeeded().or(isNeeded)));
        if (passes.size() > MAX_PASSES) {
            throw new Fault("too-large", "the post effects would store over " + MAX_PASSES + " pictures.").atNode(node);
        }
        return picture;
    }
}
