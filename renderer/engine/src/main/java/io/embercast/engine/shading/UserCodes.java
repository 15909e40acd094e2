package io.embercast.engine.shading;

import io.embercast.engine.assets.GpuResource;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.GlException;
import io.embercast.engine.gl.Program;
import io.embercast.graph.code.Flaw;
import io.embercast.graph.code.Snippet;
import io.embercast.graph.code.UserCode;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Resource;
import io.embercast.graph.expr.Term;
import io.embercast.graph.expr.Walk;
import io.embercast.graph.glsl.ShaderInputs;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.problems.Problem;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The users' code of one revision. Each is compiled alone first, so that a mistake costs only the objects that use it. */
public final class UserCodes {
    private final GlContext gl;
    private final Map<Snippet, List<Flaw>> flaws = new HashMap<>();
    private final Set<Problem> problems = new LinkedHashSet<>();
    private final Set<String> spoiled = new HashSet<>();

    UserCodes(GlContext gl) {
        this.gl = gl;
    }

    /** Whether it compiles. If not, the reasons are noted against its node. */
    public boolean check(UserCode code) {
        List<Flaw> found = flaws.computeIfAbsent(
                code.snippet(), snippet -> snippet.flaws().isEmpty() ? tryOut(code) : snippet.flaws());
        found.forEach(flaw -> problems.add(flaw.at(code.node())));
        return found.isEmpty();
    }

    private List<Flaw> tryOut(UserCode code) {
        try {
            gl.programs()
                    .graphics(ShaderKit.screenTriangle().text(), code.trial().text())
                    .close();
            return List.of();
        } catch (GlException refused) {
            return UserCode.flawsIn(String.valueOf(refused.getMessage()));
        }
    }

    /** Whether any of these reads code that does not compile. */
    public boolean anyFlawedIn(Expr... values) {
        return Stream.of(values)
                .anyMatch(value -> Walk.anyPart(
                        value,
                        part -> part.term() instanceof Term.Lookup lookup
                                && lookup.resource() instanceof UserCode code
                                && !check(code)));
    }

    /** Has a node drawn magenta by the shaders that are made from now on. */
    public void spoil(String node) {
        spoiled.add(node);
    }

    public boolean isSpoiled(String node) {
        return spoiled.contains(node);
    }

    /** Adds the textures of its code to a program's resources, and spoils its node if that code is flawed. */
    void admit(String node, ShaderInputs inputs) {
        for (Resource resource : List.copyOf(inputs.resources())) {
            if (resource instanceof UserCode code) {
                code.textures().values().forEach(inputs::prefixOf);
                if (!check(code)) {
                    spoil(node);
                }
            }
        }
    }

    String painted(String node, String fragment) {
        return isSpoiled(node) && fragment.contains("out vec4 light;")
                ? ShaderTemplate.beside(UserCodes.class, "magenta.frag.glsl")
                        .fill("shader", fragment)
                        .text()
                : fragment;
    }

    Stream<Problem> problems() {
        return problems.stream();
    }

    /** The code for one program, which has admitted it. */
    GpuResource within(ShaderInputs inputs, UserCode code) {
        return new GpuResource() {
            @Override
            public String declare(String prefix) {
                return check(code) ? code.declare(prefix, inputs::prefixOf) : code.declareStandIn(prefix);
            }

            @Override
            public void bind(Program program, String prefix) {
                // It has no uniforms.
            }

            @Override
            public Object content() {
                return code.snippet().toString();
            }

            @Override
            public void close() {
                // It holds nothing.
            }
        };
    }
}
