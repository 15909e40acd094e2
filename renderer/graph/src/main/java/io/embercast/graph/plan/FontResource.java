package io.embercast.graph.plan;

import io.embercast.graph.expr.Resource;

/**
 * A font.
 *
 * @param asset empty for the one that comes with the engine
 * @param weight 400 is regular and 700 bold
 */
public record FontResource(String asset, float weight) implements Resource {}
