package io.embercast.graph.code;

import io.embercast.graph.expr.Resource;
import io.embercast.graph.glsl.ShaderTemplate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A node's snippet, with what is wired to its samplers. Its function is {@code mat4 run(arguments)}.
 *
 * @param textures by the number of their samplers. Each has the functions of an image
 * @param encoded the samplers whose linear light the snippet is to see as sRGB numbers
 */
public record UserCode(String node, Snippet snippet, Map<Integer, Resource> textures, Set<Integer> encoded)
        implements Resource {
    /** Mesa writes 0:12(3), NVIDIA 0(12), and others ERROR: 0:12. */
    private static final Pattern ERROR =
            Pattern.compile("(?i)(?=.*error).*?\\b0[:(](\\d{1,9})\\)?(?:\\(\\d+\\))?\\s*:\\s*(.*)");

    private static final String TRIAL = "trial_";
    private static final int MAX_FLAWS = 5;

    @Override
    public String asset() {
        return textures.values().stream().map(Resource::asset).findFirst().orElse("");
    }

    public UserCode withTextures(UnaryOperator<Resource> change) {
        Map<Integer, Resource> changed = new TreeMap<>(textures);
        changed.replaceAll((sampler, texture) -> change.apply(texture));
        return new UserCode(node, snippet, changed, encoded);
    }

    /** Its GLSL, which must come after that of its textures. */
    public String declare(String prefix, Function<Resource, String> prefixOfTexture) {
        return declare(prefix, textures, prefixOfTexture);
    }

    private String declare(String prefix, Map<Integer, Resource> bound, Function<Resource, String> prefixOfTexture) {
        String text = snippet.text();
        for (String function : List.of("sample(uv)", "sampleLevel(uv, level)", "size()")) {
            StringBuilder choices = new StringBuilder();
            bound.forEach((sampler, texture) -> choices.append("sampler == %d ? %s(%s%s) : "
                    .formatted(
                            sampler,
                            encoded.contains(sampler) && !function.equals("size()") ? "$$encode" : "",
                            prefixOfTexture.apply(texture),
                            function)));
            text = text.replace("@" + function, choices);
        }
        return text.replace("$$", prefix).replace(Sandbox.OWN, prefix + "u");
    }

    /** GLSL in place of code that does not compile. Nothing is moved away or made clear. */
    public String declareStandIn(String prefix) {
        String results = snippet.packed(output -> switch (output.carrier()) {
            case VEC4 -> "vec4(1.0, 0.0, 1.0, 1.0)";
            case VEC3 -> "vec3(0.0)";
            case VEC2 -> "vec2(0.0)";
            default -> "1.0";
        });
        return "mat4 %srun(%s) { return %s; }\n".formatted(prefix, snippet.parameterList(), results);
    }

    /** A fragment shader of the code alone, to see whether it compiles. */
    public ShaderTemplate trial() {
        return ShaderTemplate.beside(UserCode.class, "trial.frag.glsl")
                .fill("code", declare(TRIAL, Map.of(), texture -> ""))
                .fill(
                        "arguments",
                        snippet.arguments().stream()
                                .map(it -> it.carrier().glsl() + "(gl_FragCoord.x)")
                                .collect(Collectors.joining(", ")));
    }

    /** What a driver's log of the trial says, in the user's own lines and names. */
    public static List<Flaw> flawsIn(String log) {
        String plain = log.replace(TRIAL + "u", "").replace('`', '\'');
        List<Flaw> flaws = plain.lines()
                .map(ERROR::matcher)
                .filter(Matcher::matches)
                .map(error -> {
                    int line = Integer.parseInt(error.group(1));
                    return new Flaw(
                            line < Snippet.FOREIGN_LINES ? line : 0,
                            error.group(2)
                                    .replaceFirst("^(preprocessor )?error[ \\w]*: ", "")
                                    .strip());
                })
                .toList();
        // One mistake often brings others after it on its line.
        Set<Integer> lines = new HashSet<>();
        return flaws.isEmpty()
                ? List.of(new Flaw(0, plain.replaceAll("\\s+", " ").strip()))
                : flaws.stream()
                        .filter(it -> lines.add(it.line()))
                        .limit(MAX_FLAWS)
                        .toList();
    }
}
