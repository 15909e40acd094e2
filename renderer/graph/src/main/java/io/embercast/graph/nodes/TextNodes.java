package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;
import static io.embercast.graph.nodes.Definition.node;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.plan.FontResource;
import io.embercast.graph.plan.Lettering;
import io.embercast.graph.plan.TextImage;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Text in the scene, and text as an image. */
public final class TextNodes {
    private static final int MAX_FEATURES = 32;
    private static final int MAX_RESOLUTION = 4096;

    static final List<NodeType> ALL = List.of(
            node(Kind.TEXT, "text", "Flat letters in the scene, which face +Z and are sharp at any distance.")
                    .input("text", PortType.TEXT_SIGNAL, "\"Text\"", "")
                    .number("size", 0.5, "The em, in metres. Capitals are about 0.7 of it.")
                    .range(0, 4)
                    .input("color", PortType.COLOR, "1", "It may vary by letter and by pixel.")
                    .number("opacity", 1, "Of the letters and their outline.")
                    .range(0, 1)
                    .with(TextNodes::typeset)
                    .choice(
                            "anchor",
                            Lettering.Anchor.class,
                            "The height within the lines that stands at its position.")
                    .number("wrapWidth", 0, "Metres after which a line is broken. 0 means never.")
                    .optional("outline", PortType.FLOAT, "Its width, in ems, up to 0.2.")
                    .range(0, 0.2)
                    .input("outlineColor", PortType.COLOR, "0", "")
                    .number(
                            "outlineSoftness",
                            0,
                            "The share of the outline that fades out. 1 makes a glow or a shadow.")
                    .range(0, 1)
                    .optional(
                            "letterTransform",
                            PortType.MAT4,
                            "Moves each letter about its middle, by letter.* and random().")
                    .wire(
                            "material",
                            Set.of(Kind.MATERIAL),
                            "Its colour is multiplied by color. Without one, letters are unlit.")
                    .number("renderOrder", 0, "Lower is drawn first. Above 0, it is drawn over transparent particles.")
                    .flag("castsShadow", false, "")
                    .with(SceneNodes::placed)
                    .assembled(),
            function(
                            "textTexture",
                            "An image of a text, for any input that takes an image. It stays sharp when magnified.")
                    .input("text", PortType.TEXT_SIGNAL, "\"Text\"", "")
                    .number("aspect", 1, "The image's width over its height.")
                    .range(0.25, 8)
                    .constant()
                    .input("color", PortType.COLOR, "1", "")
                    .number("size", 0, "The em, as a share of the height; lines then wrap. 0 means as large as fits.")
                    .range(0, 1)
                    .with(TextNodes::typeset)
                    .number("outline", 0, "Its width, in ems, up to 0.2.")
                    .range(0, 0.2)
                    .input("outlineColor", PortType.COLOR, "0", "")
                    .whole("resolution", 1024, "Texels along the longer side, up to 4096.")
                    .constant()
                    .gives(TextNodes::image));

    private TextNodes() {}

    private static Definition typeset(Definition text) {
        return text.optional("font", PortType.ASSET, "A TTF or OTF asset. By default Inter.")
                .number("weight", 400, "For a variable font. Inter has 300, 400, 600 and 700.")
                .range(100, 900)
                .constant()
                .input(
                        "features",
                        PortType.TEXT,
                        "\"\"",
                        "OpenType tags, such as tnum for digits of one width, or -kern.")
                .choice("align", Lettering.Align.class, "")
                .number("letterSpacing", 0, "Added between letters, in ems.")
                .range(-0.1, 1)
                .number("lineHeight", 1.2, "From one baseline to the next, in ems.")
                .range(0.7, 2);
    }

    /** What the two nodes have in common. */
    public static Lettering letteringOf(Call call, Expr wrapEms, Lettering.Anchor anchor) {
        float weight = call.constant("weight");
        if (!(weight >= 1 && weight <= 1000)) {
            throw Fault.value("expected 1 to 1000, but found " + weight + ".").ofInput("weight");
        }
        return new Lettering(
                new FontResource(call.value("font") instanceof Value.Asset font ? font.name() : "", weight),
                call.textSignal("text"),
                featuresOf(call.text("features")),
                onCpu(call, "letterSpacing"),
                onCpu(call, "lineHeight"),
                wrapEms,
                call.choice("align", Lettering.Align.class),
                anchor);
    }

    private static List<String> featuresOf(String text) {
        List<String> tags =
                Stream.of(text.split("[\\s,]+", -1)).filter(it -> !it.isEmpty()).toList();
        if (tags.size() > MAX_FEATURES || !tags.stream().allMatch(tag -> tag.matches("-?\\p{Alnum}{4}"))) {
            throw Fault.value("expected up to " + MAX_FEATURES
                            + " tags of four letters, such as \"tnum, -liga\", but found " + Words.quote(text) + ".")
                    .ofInput("features");
        }
        return tags;
    }

    public static Expr boundedOutline(Expr ems) {
        return ems.max(Expr.ZERO).min(Expr.fixed(Lettering.MAX_OUTLINE_EMS));
    }

    private static Expr onCpu(Call call, String input) {
        if (call.expr(input).rate().isOnGpu()) {
            throw new Fault(
                            "wrong-stage",
                            input + " is the same for the whole text, and cannot differ by particle, letter or pixel.")
                    .ofInput(input);
        }
        return call.expr(input);
    }

    private static Value image(Call call) {
        float aspect = call.constant("aspect");
        float resolution = call.constant("resolution");
        if (!(aspect > 0 && Float.isFinite(aspect))) {
            throw Fault.value("expected a number above 0, but found " + aspect + ".")
                    .ofInput("aspect");
        }
        if (!(resolution >= 1 && resolution <= MAX_RESOLUTION)) {
            throw Fault.value("expected 1 to " + MAX_RESOLUTION + ", but found " + (long) resolution + ".")
                    .ofInput("resolution");
        }
        Expr size = onCpu(call, "size");
        Expr outline = boundedOutline(onCpu(call, "outline"));
        Expr room = call.expr("aspect")
                .over(size)
                .minus(outline.plus(Expr.fixed(TextImage.MARGIN_EMS)).times(2));
        Lettering lettering = letteringOf(
                call, Expr.ZERO.isBelow(size).select(room.max(Expr.fixed(1e-3)), Expr.ZERO), Lettering.Anchor.MIDDLE);
        return new Value.Asset(
                "textTexture",
                new TextImage(
                        lettering,
                        Math.max(1, Math.round(resolution * Math.min(1, aspect))),
                        Math.max(1, Math.round(resolution / Math.max(1, aspect))),
                        size,
                        onCpu(call, "color"),
                        outline,
                        onCpu(call, "outlineColor")));
    }
}
