package io.embercast.graph.nodes;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.TextExpr;
import io.embercast.graph.plan.Attribute;
import io.embercast.graph.plan.Emitter;
import io.embercast.graph.plan.ImageResource;
import io.embercast.graph.plan.TextImage;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a formula or an input stands for while an effect is compiled. */
public interface Value {
    /** An optional input that was left out. */
    Value ABSENT = () -> "nothing";

    /** Its type, as it is called in a message. */
    String describe();

    default Expr expr() {
        throw Fault.type("expected a number or a vector, but found " + describe() + ".");
    }

    record Numeric(Expr value) implements Value {
        @Override
        public Expr expr() {
            return value;
        }

        @Override
        public String describe() {
            return value.type().toString();
        }
    }

    record Text(String text) implements Value {
        @Override
        public String describe() {
            return "the text " + Words.quote(text);
        }
    }

    /** A text that is computed, or a parameter's. Unlike a literal, it is never taken for a colour. */
    record TextSignal(TextExpr text) implements Value {
        @Override
        public String describe() {
            return "a text";
        }
    }

    /** A file of the effect or, with {@code text}, an image that is made of a text. */
    record Asset(String name, @Nullable TextImage text) implements Value {
        public Asset(String name) {
            this(name, null);
        }

        ImageResource asImage(ImageResource.Content content, boolean repeats) {
            return new ImageResource(text == null ? name : text.lettering().asset(), content, repeats, text);
        }

        @Override
        public String describe() {
            return "the asset " + Words.quote(name);
        }
    }

    /**
     * What a camera sees: an image to an input that takes one, and a colour to any other.
     *
     * @param onScreen null where there is no screen
     */
    record Feed(Value image, @Nullable Expr onScreen) implements Value {
        public Value color() {
            if (onScreen == null) {
                throw new Fault(
                        "wrong-stage",
                        "a camera feed is a colour only for a pixel of the picture. Here, read it with texture(feed, uv).");
            }
            return new Numeric(onScreen);
        }

        @Override
        public String describe() {
            return "a camera feed";
        }
    }

    /** A node that is wired as itself and not for a value: a block, a camera, a system. */
    interface NodeReference extends Value {
        Kind kind();

        String name();

        @Override
        default String describe() {
            return Words.quote(name()) + ", which is " + kind().phrase();
        }
    }

    /** Numbers, or vectors of one size. There is at least one. */
    record Array(List<Expr> items) implements Value {
        @Override
        public String describe() {
            return "an array";
        }
    }

    record Items(List<Value> items) implements Value {
        @Override
        public String describe() {
            return "a list";
        }
    }

    /** Something that happens to single particles of a system. See {@link SystemPlan#marks()}. */
    record ParticleEvent(String system, String mark) implements Value {
        @Override
        public String describe() {
            return "a particle event";
        }
    }

    /** What a block does to a particle. Every new value is computed from the particle as the block found it. */
    record Writes(Map<Attribute, Expr> attributes) implements Value {
        @Override
        public String describe() {
            return "a block";
        }
    }

    record Emits(Emitter emitter) implements Value {
        @Override
        public String describe() {
            return "an emit block";
        }
    }
}
