package io.embercast.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes particle systems for tests, with each block in place. */
public final class Systems {
    private final String name;
    private final Map<String, List<String>> lists = new LinkedHashMap<>();
    private final List<String> nodes = new ArrayList<>();
    private final List<String> inputs = new ArrayList<>();

    private Systems(String name) {
        this.name = name;
    }

    public static Systems system(String name) {
        return new Systems(name);
    }

    /** The system {@code s}, with so many particles at time 0. */
    public static Systems burst(int count) {
        return system("s").with("'capacity': " + count).emit("emitBurst", "'count': " + count);
    }

    public Systems with(String systemInputs) {
        inputs.add(systemInputs);
        return this;
    }

    public Systems emit(String type, String blockInputs) {
        return add("emit", type, blockInputs);
    }

    public Systems initialize(String type, String blockInputs) {
        return add("initialize", type, blockInputs);
    }

    /** Sets an attribute at birth to a formula. */
    public Systems set(String attribute, String formula) {
        return initialize("setAttribute", "'attribute': '" + attribute + "', 'value': '=" + formula + "'");
    }

    public Systems update(String type, String blockInputs) {
        return add("update", type, blockInputs);
    }

    public Systems output(String type, String blockInputs) {
        return add("output", type, blockInputs);
    }

    public Systems quad(String blockInputs) {
        return output("outputQuad", blockInputs);
    }

    /** Blocks are named for their system and their place, such as {@code s_update0}. */
    private Systems add(String list, String type, String blockInputs) {
        List<String> wires = lists.computeIfAbsent(list, unused -> new ArrayList<>());
        String block = name + "_" + list + wires.size();
        wires.add("'=" + block + "'");
        nodes.add("'%s': {'type': '%s', 'inputs': {%s}},".formatted(block, type, blockInputs));
        return this;
    }

    /** Plays it in the flat scene, with itself as the probe. */
    public Rig play() {
        return Rig.of(Rig.FLAT_SCENE + this, name);
    }

    /** Its nodes, each followed by a comma. */
    @Override
    public String toString() {
        List<String> all = new ArrayList<>(inputs);
        lists.forEach((list, wires) -> all.add("'" + list + "': " + wires));
        return "'%s': {'type': 'particleSystem', 'inputs': {%s}},".formatted(name, String.join(", ", all))
                + String.join("", nodes);
    }
}
