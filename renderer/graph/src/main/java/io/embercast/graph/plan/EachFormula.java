package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Term;
import io.embercast.graph.expr.Type;
import io.embercast.graph.expr.Walk;
import io.embercast.graph.problems.Fault;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** A formula that a volume tool works out once for each voxel or point, on the CPU. */
public record EachFormula(Expr value) {
    /** What the formula may read, as {@code each.value} and so on. */
    public enum Name {
        VALUE("value", 1),
        VECTOR("vector", 3),
        OTHER("other", 1),
        OTHER_VECTOR("otherVector", 3),
        POSITION("position", 3),
        INDEX("index", 1);

        private final String word;
        private final int width;

        Name(String word, int width) {
            this.word = "each." + word;
            this.width = width;
        }

        public List<Term.Signal> signals() {
            return IntStream.range(0, width)
                    .mapToObj(i -> new Term.Signal(word + " " + i))
                    .toList();
        }

        private Expr expr() {
            Expr[] parts = signals().stream()
                    .map(signal -> Expr.signal(signal, Type.FLOAT))
                    .toArray(Expr[]::new);
            return width == 1 ? parts[0] : Expr.join(parts);
        }
    }

    public EachFormula {
        if (value.rate().isOnGpu()
                || Walk.anyPart(
                        value,
                        part -> part.term() instanceof Term.Signal signal
                                && !signal.key().startsWith("each."))) {
            throw new Fault(
                    "too-fast",
                    "a volume tool's formula may read each.value and its like, numbers and parameters,"
                            + " but nothing that changes with time.");
        }
        if (value.width() != 1 && value.width() != 3) {
            throw Fault.type("expected a number or a vec3, but found " + value.type() + ".");
        }
    }

    public static Map<String, Expr> builtIns() {
        return Arrays.stream(Name.values()).collect(Collectors.toMap(name -> name.word, Name::expr));
    }

    /** Whether an input with this default is worked out for each voxel or point. */
    public static boolean isMarkedBy(JsonNode fallback) {
        return fallback.isString() && fallback.stringValue().startsWith("=each.");
    }

    public boolean reads(Name name) {
        return Walk.anyPart(
                value,
                part -> part.term() instanceof Term.Signal signal
                        && name.signals().contains(signal));
    }

    /** The same for formulas of the same form and numbers. */
    @Override
    public String toString() {
        return Long.toHexString(Fingerprint.of(value));
    }
}
