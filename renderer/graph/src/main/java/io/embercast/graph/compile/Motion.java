package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Op;
import io.embercast.graph.plan.Attribute;

/** Moves a particle through a span of time, exactly, given the acceleration and the drag that its blocks gathered. */
final class Motion {
    private Motion() {}

    static void integrate(Particle particle, Expr seconds) {
        if (particle.differs(Attribute.FORCE)) {
            Expr pushed = particle.get(Attribute.FORCE)
                    .over(particle.get(Attribute.MASS).max(Expr.fixed(1e-6)));
            particle.set(
                    Attribute.ACCELERATION, particle.get(Attribute.ACCELERATION).plus(pushed));
        }
        Expr position = particle.get(Attribute.POSITION);
        Expr velocity = particle.get(Attribute.VELOCITY);
        Expr acceleration = particle.get(Attribute.ACCELERATION);
        if (particle.differs(Attribute.DRAG)) {
            integrateWithDrag(particle, seconds);
        } else if (particle.differs(Attribute.ACCELERATION)) {
            particle.set(
                    Attribute.POSITION,
                    position.plus(velocity.plus(acceleration.times(seconds.times(0.5)))
                            .times(seconds)));
            particle.set(Attribute.VELOCITY, velocity.plus(acceleration.times(seconds)));
        } else if (particle.differs(Attribute.VELOCITY)) {
            particle.set(Attribute.POSITION, position.plus(velocity.times(seconds)));
        }
        turn(particle, seconds);
    }

    /** Carries a particle on from its step to a frame's time. */
    static void coast(Particle particle, Expr seconds) {
        if (particle.differs(Attribute.VELOCITY)) {
            particle.set(
                    Attribute.POSITION,
                    particle.get(Attribute.POSITION)
                            .plus(particle.get(Attribute.VELOCITY).times(seconds)));
        }
        turn(particle, seconds);
    }

    private static void turn(Particle particle, Expr seconds) {
        if (particle.differs(Attribute.SPIN)) {
            particle.set(
                    Attribute.ANGLE,
                    particle.get(Attribute.ANGLE)
                            .plus(particle.get(Attribute.SPIN).times(seconds)));
        }
    }

    /** The solution of dv/dt = a - k v, which is stable for any k. Its quotients turn into series for a small k dt. */
    private static void integrateWithDrag(Particle particle, Expr seconds) {
        Expr velocity = particle.get(Attribute.VELOCITY);
        Expr drag = particle.get(Attribute.DRAG);
        Expr net = particle.get(Attribute.ACCELERATION).minus(velocity.times(drag));

        Expr x = drag.times(seconds);
        Expr isSmall = x.isBelow(Expr.fixed(0.1));
        Expr secondSeries = x.times(-1.0 / 120)
                .plus(Expr.fixed(1.0 / 24))
                .times(x)
                .minus(Expr.fixed(1.0 / 6))
                .times(x)
                .plus(Expr.fixed(0.5));
        Expr first = isSmall.select(
                Expr.ONE.minus(x.times(secondSeries)),
                Expr.ONE.minus(x.apply(Op.NEGATE).apply(Op.EXP)).over(x));
        Expr second = isSmall.select(secondSeries, Expr.ONE.minus(first).over(x));

        Expr travel = velocity.plus(net.times(seconds.times(second))).times(seconds);
        particle.set(Attribute.POSITION, particle.get(Attribute.POSITION).plus(travel));
        particle.set(Attribute.VELOCITY, velocity.plus(net.times(seconds.times(first))));
        particle.set(Attribute.ACCELERATION, net.times(first));
    }
}
