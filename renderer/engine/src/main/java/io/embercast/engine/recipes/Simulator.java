package io.embercast.engine.recipes;

import io.embercast.graph.plan.Simulation;
import io.embercast.vdb.Work;
import io.embercast.vdb.points.PointGrid;
import java.io.IOException;

/** Runs a particle system for a recipe, on the recipe's thread. */
public interface Simulator {
    PointGrid pointsOf(Simulation simulation, double atSeconds, RecipeFiles files, Work work) throws IOException;
}
