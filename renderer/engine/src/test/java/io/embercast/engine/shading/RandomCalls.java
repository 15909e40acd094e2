package io.embercast.engine.shading;

import io.embercast.graph.nodes.NodeType;
import io.embercast.graph.nodes.Port;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes nodes of one type with random inputs. They draw on one pool of numbers, which keeps shaders small. Each is a
 * formula of {@link #SAMPLE} that rounds nowhere, so any processor starts from the same bits.
 */
final class RandomCalls {
    /** Stands for a whole number from 0 up. */
    static final String SAMPLE = "@";

    private static final List<String> EASINGS = List.of("'linear'", "'hold'", "'easeInOut'", "[0.3, -0.6, 0.6, 1.7]");

    private static final int POOL_VECTORS = 3;

    private final NodeType type;
    private final Random random;
    private int drawn;

    RandomCalls(NodeType type, long seed) {
        this.type = type;
        random = new Random(seed + type.name().hashCode());
    }

    /** The pool's nodes. Its numbers are from -2 up to 2, and in every third sample are halves, which often tie. */
    static String pool(long seed) {
        Random random = new Random(seed);
        StringBuilder nodes = new StringBuilder(
                "'levels': {'type': 'float', 'inputs': {'x': '=mod(" + SAMPLE + " + 0.5, 3) < 1 ? 8 : 1024'}},");
        for (int i = 0; i < POOL_VECTORS; i++) {
            Object[] strides = random.ints(4, 0, 512)
                    .mapToObj(half -> (2 * half + 1) / 1024.0)
                    .toArray();
            String unit = "fract((" + SAMPLE + " + 1) * vec4(%s, %s, %s, %s))".formatted(strides);
            nodes.append("'pool%d': {'type': 'vec4', 'inputs': {'x': '=floor(%s * levels) / levels * 4 - 2'}},"
                    .formatted(i, unit));
        }
        return nodes.toString();
    }

    /** As JSON: a node with numbers and one with vectors, or else every combination of the type's choices. */
    List<String> nodes() {
        List<String> combinations = List.of("");
        for (Port port : type.ports()) {
            if (!port.options().isEmpty()) {
                combinations = combinations.stream()
                        .flatMap(start ->
                                port.options().stream().map(word -> start + "'" + port.name() + "': '" + word + "', "))
                        .toList();
            }
        }
        List<Integer> widths = combinations.size() == 1 ? List.of(1, 3) : List.of(1);
        return combinations.stream()
                .flatMap(choices -> widths.stream().map(width -> node(choices, width)))
                .toList();
    }

    /** The width is of the inputs that take any. At 1, rotations are degrees and curves are straight. */
    private String node(String choices, int width) {
        drawn = random.nextInt(4 * POOL_VECTORS);
        String inputs = type.ports().stream()
                .filter(port -> port.options().isEmpty())
                .map(port -> "'" + port.name() + "': " + input(port, width))
                .collect(Collectors.joining(", "));
        return "{'type': '" + type.name() + "', 'inputs': {" + choices + inputs + "}}";
    }

    private String input(Port port, int width) {
        return switch (port.type()) {
            case ARRAY -> list(5, () -> literal(width));
            case CURVE -> ramp(1, width > 1);
            case GRADIENT -> ramp(4, width > 1);
            case KEYS ->
                IntStream.rangeClosed(0, EASINGS.size())
                        .mapToObj(i -> "[" + (0.75 * i - 1.5) + ", " + literal(width) + ", "
                                + EASINGS.get(i % EASINGS.size()) + "]")
                        .toList()
                        .toString();
            default -> "'=" + formula(port, width) + "'";
        };
    }

    private String formula(Port port, int width) {
        return switch (port.type()) {
            case BOOL, BOOL_OR_EVENT -> vector(1) + " > 0";
            case INT -> "floor(" + vector(1) + " + 2)";
            case FLOAT -> number(port);
            case VEC2 -> vector(2);
            case VEC3 -> vector(3);
            case VEC4, COLOR -> vector(4);
            case ANY, ANY_OR_TEXT -> vector(type.name().equals("mat4") ? 4 : width);
            case ROTATION -> width == 1 ? "90 * " + vector(3) : vector(4);
            // It turns, shears, and half of the time mirrors.
            case MAT4 ->
                "mat4(vec4(%s, 0), vec4(%s, 0), vec4(%s, 0), vec4(%s, 1))"
                        .formatted(Stream.generate(() -> vector(3)).limit(4).toArray());
            default -> throw new AssertionError("No random " + port.type() + " for " + type.name());
        };
    }

    private String number(Port port) {
        if (port.name().equals("angle")) {
            return "180 * " + vector(1);
        }
        Port.Range range = port.range();
        return range == null
                ? vector(1)
                : range.min() + " + " + (range.max() - range.min()) + " * (" + vector(1) + " + 2) / 4";
    }

    private String vector(int width) {
        String components = IntStream.range(drawn, drawn + width)
                .mapToObj(i -> "pool" + i / 4 % POOL_VECTORS + "." + "xyzw".charAt(i % 4))
                .collect(Collectors.joining(", "));
        drawn += width;
        return width == 1 ? components : "vec" + width + "(" + components + ")";
    }

    private String ramp(int width, boolean isSmooth) {
        List<String> keys = IntStream.range(0, 4)
                .mapToObj(i -> "[" + i / 3.0 + ", " + literal(width) + "]")
                .toList();
        return "{'keys': " + keys + ", 'smooth': " + isSmooth + "}";
    }

    private String literal(int width) {
        Supplier<String> number = () -> String.valueOf(random.nextInt(128) / 64.0);
        return width == 1 ? number.get() : list(width, number);
    }

    private static String list(int length, Supplier<String> item) {
        return Stream.generate(item).limit(length).toList().toString();
    }
}
