package io.embercast.graph.expr;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** What an expression does with its operands. Expressions with equal terms and equal operands are computed once. */
public sealed interface Term {
    /** One component of a number that is part of a node's definition. */
    record Fixed(int bits) implements Term {}

    /** One component of a user's number. It is equal only to itself, so shader text never depends on its value. */
    final class Datum implements Term {
        private int bits;
        private boolean isTurnable;

        Datum(int bits) {
            this.bits = bits;
        }

        static List<Datum> allIn(Expr expr) {
            List<Datum> found = new ArrayList<>();
            Walk.compute(
                    expr,
                    new HashMap<>(),
                    part -> false,
                    part -> part.term() instanceof Datum datum && found.add(datum));
            return found;
        }

        /** The value, for good: this bakes it, so that no {@link Knob} changes it any more. */
        public int bits() {
            isTurnable = false;
            return bits;
        }

        /** The value, for one who reads it again after a knob is turned. */
        public int bitsForNow() {
            return bits;
        }

        void makeTurnable() {
            isTurnable = true;
        }

        boolean isTurnable() {
            return isTurnable;
        }

        boolean canTurnTo(int other) {
            return isTurnable || other == bits;
        }

        void turnTo(int other) {
            bits = other;
        }
    }

    /** A number that the simulation supplies for each step, such as the time. */
    record Signal(String key) implements Term {}

    /** A variable that the shader's template declares. */
    record Variable(String glslName) implements Term {}

    record Primitive(Op op) implements Term {}

    /** The components of all operands, in order. */
    record Construct() implements Term {}

    /** Some components of the one operand. */
    record Pick(List<Integer> components) implements Term {}

    /** A call of a function that GLSL or the shader's template has, and that only pixels can use. */
    record Builtin(String function) implements Term {}

    /** A call of one of the GLSL functions that the engine declares for a resource. */
    record Lookup(Resource resource, String function) implements Term {}

    /** A number that follows from texts, whose own numbers are the operands. Only the CPU computes it. */
    final class OfText implements Term {
        private final String form;
        final ToDoubleFunction<TextExpr.Numbers> measure;

        OfText(String form, ToDoubleFunction<TextExpr.Numbers> measure) {
            this.form = form;
            this.measure = measure;
        }

        @Override
        public String toString() {
            return form;
        }
    }
}
