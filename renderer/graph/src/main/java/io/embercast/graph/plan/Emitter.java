package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import java.util.List;

/** A cause of births. */
public sealed interface Emitter {
    /** Every expression that it holds. */
    List<Expr> inputs();

    record Continuous(Expr perSecond) implements Emitter {
        @Override
        public List<Expr> inputs() {
            return List.of(perSecond);
        }
    }

    /** {@code times} bursts, or no end of them when it is 0. */
    record Bursts(Expr count, Expr atSeconds, Expr intervalSeconds, Expr times) implements Emitter {
        @Override
        public List<Expr> inputs() {
            return List.of(count, atSeconds, intervalSeconds, times);
        }
    }

    /** A burst for each event, or for each time that a bool turns true. */
    record Triggered(Expr count, Expr trigger) implements Emitter {
        @Override
        public List<Expr> inputs() {
            return List.of(count, trigger);
        }
    }

    /**
     * {@code count} births for each particle of another system that carries a mark.
     *
     * @param mark a key of the source's {@link SystemPlan#marks()}, or {@link SystemPlan#BIRTH}
     * @param isSpread true when the births are spread over the step, along the source's path
     */
    record FromParticles(Expr count, String source, String mark, boolean isSpread) implements Emitter {
        @Override
        public List<Expr> inputs() {
            return List.of(count);
        }
    }

    /** Starts the system's other emitters this long before time 0. */
    record PreWarm(Expr seconds) implements Emitter {
        @Override
        public List<Expr> inputs() {
            return List.of(seconds);
        }
    }
}
