package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Resource;
import io.embercast.graph.expr.Term;
import io.embercast.graph.expr.Type;
import io.embercast.graph.expr.Walk;
import java.util.List;
import java.util.stream.Stream;

/**
 * A colour for each direction. Its function is {@code vec3 sample(vec3 direction)}.
 */
public sealed interface CubeResource extends Resource {
    /** Where the faces lie in an image. */
    enum Layout {
        AUTO("auto"),
        EQUIRECTANGULAR("equirectangular"),
        HORIZONTAL_CROSS("horizontalCross"),
        VERTICAL_CROSS("verticalCross"),
        /** With -Z the right way up, as some tools write it. */
        UPRIGHT_VERTICAL_CROSS("uprightVerticalCross"),
        HORIZONTAL_STRIP("horizontalStrip"),
        VERTICAL_STRIP("verticalStrip");

        public static final List<String> WORDS =
                Stream.of(values()).map(Layout::word).toList();

        private final String word;

        Layout(String word) {
            this.word = word;
        }

        public String word() {
            return word;
        }

        public static Layout named(String word) {
            return values()[WORDS.indexOf(word)];
        }
    }

    record Stored(String asset, Layout layout) implements CubeResource {}

    /** Drawn from the scene, as the {@link CapturePlan.Cube} of this node says. */
    record Live(String node) implements CubeResource {}

    /** A colour that may read {@link Variables#SCREEN_DIRECTION}. Two are equal if their formulas and numbers are. */
    final class Formula implements CubeResource {
        private final Expr color;
        private final int side;
        private final long fingerprint;

        public Formula(Expr color, int side) {
            this.color = color;
            this.side = side;
            fingerprint = Fingerprint.of(color);
        }

        public Expr color() {
            return color;
        }

        public int side() {
            return side;
        }

        public boolean changesWithTime() {
            return Walk.anyPart(color, part -> part.term() instanceof Term.Signal);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Formula that && side == that.side && fingerprint == that.fingerprint;
        }

        @Override
        public int hashCode() {
            return Long.hashCode(fingerprint);
        }

        @Override
        public String toString() {
            return "sky formula " + fingerprint + " at " + side;
        }
    }

    @Override
    default String asset() {
        return "";
    }

    default Expr sample(Expr direction) {
        return Expr.lookup(this, "sample", Type.VEC3, direction);
    }

    /** What a white metal of this roughness mirrors around a direction. */
    default Expr blurred(Expr direction, Expr roughness) {
        return Expr.lookup(new BlurredCube(this), "blurred", Type.VEC3, direction, roughness);
    }
}
