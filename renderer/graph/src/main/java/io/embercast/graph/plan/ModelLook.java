package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;

/**
 * A model that is drawn, once or many times, with a material.
 *
 * @param worldFromObject it may differ from one instance or particle to the next
 */
public record ModelLook(
        String node,
        ModelResource model,
        Expr worldFromObject,
        MaterialPlan material,
        Expr renderOrder,
        Expr castsShadow) {}
