package io.embercast.graph.plan;

import io.embercast.graph.expr.Resource;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A particle system with only what it reads, as an effect of its own, for a tool to run.
 *
 * @param meaning of that effect, by which equal simulations are known
 */
public record Simulation(String system, Plan plan, List<String> assets, String meaning) implements Resource {
    @Override
    public String asset() {
        return "";
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Simulation it && system.equals(it.system) && meaning.equals(it.meaning);
    }

    @Override
    public int hashCode() {
        return meaning.hashCode();
    }

    @Override
    public String toString() {
        return system + " " + meaning;
    }
}
