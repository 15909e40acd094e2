package io.embercast.graph.glsl;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.expr.Resource;
import io.embercast.graph.expr.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What the generated code of one program needs from outside: the values that the CPU computes, and the resources that
 * it reads. All stages of the program share it.
 */
public final class ShaderInputs {
    private final List<Expr> uniforms = new ArrayList<>();
    private final Map<Expr, String> uniformNames = new HashMap<>();
    private final List<Resource> resources = new ArrayList<>();

    /** The expression for each four-word element of the uniform array {@code ecUniforms}. */
    public List<Expr> uniforms() {
        return Collections.unmodifiableList(uniforms);
    }

    /** The functions of the resource at index N are called as {@code rN_function}. */
    public List<Resource> resources() {
        return Collections.unmodifiableList(resources);
    }

    public static String prefixOfResource(int index) {
        return "r" + index + "_";
    }

    /** The prefix of a resource's functions. It is added to the program's resources if it is new. */
    public String prefixOf(Resource resource) {
        if (!resources.contains(resource)) {
            resources.add(resource);
        }
        return prefixOfResource(resources.indexOf(resource));
    }

    /** GLSL that reads a value computed on the CPU. */
    String read(Expr expr) {
        return uniformNames.computeIfAbsent(expr, this::allocate);
    }

    private String allocate(Expr expr) {
        if (expr.type() == Type.MAT4) {
            return IntStream.range(0, 4)
                    .mapToObj(i -> allocate(Matrices.column(expr, i)))
                    .collect(Collectors.joining(", ", "mat4(", ")"));
        }
        String words = "ecUniforms[" + uniforms.size() + "]." + "xyzw".substring(0, expr.width());
        uniforms.add(expr);
        return expr.type() == Type.BITS ? words : "uintBitsToFloat(" + words + ")";
    }
}
