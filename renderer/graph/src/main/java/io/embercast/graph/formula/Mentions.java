package io.embercast.graph.formula;

import io.embercast.graph.problems.Fault;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The names that formulas read, which are neither functions nor what follows a dot. */
public final class Mentions {
    private static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*");

    private final Set<String> builtIns;

    /** Names with a dot among {@code builtIns}, such as {@code particle.age}, never mean a node. */
    public Mentions(Set<String> builtIns) {
        this.builtIns = builtIns;
    }

    /** Whether any formula in an input's value reads the name. */
    public boolean reads(JsonNode value, String name) {
        return !renamed(value, name, name + "_").equals(value);
    }

    /** The value with each mention changed, and all else just as it was written. */
    public JsonNode renamed(JsonNode value, String name, String to) {
        JsonNodeFactory json = JsonNodeFactory.instance;
        if (value.isArray()) {
            return json.arrayNode()
                    .addAll(value.valueStream().map(it -> renamed(it, name, to)).toList());
        }
        if (value.isObject()) {
            ObjectNode members = json.objectNode();
            value.forEachEntry((key, member) -> members.set(key, renamed(member, name, to)));
            return members;
        }
        return Formula.isFormula(value) ? json.stringNode(renamed(value.stringValue(), name, to)) : value;
    }

    /** The same for one formula, with or without its {@code =}. */
    public String renamed(String formula, String name, String to) {
        if (!formula.contains(name)) {
            return formula;
        }
        List<Token> tokens;
        try {
            tokens = Lexer.cut(formula, formula.stripLeading().startsWith("=") ? formula.indexOf('=') + 1 : 0);
        } catch (Fault reportedWhenCompiled) {
            return formula;
        }
        StringBuilder text = new StringBuilder(formula);
        for (int i = tokens.size() - 2; i >= 0; i--) {
            if (tokens.get(i).text().equals(name) && isMention(tokens, i)) {
                int start = tokens.get(i).column() - 1;
                int length = name.length() + (formula.charAt(start) == '`' ? 2 : 0);
                text.replace(start, start + length, written(to));
            }
        }
        return text.toString();
    }

    /** A name as it stands in a formula. */
    public static String written(String name) {
        return PLAIN_NAME.matcher(name).matches() ? name : "`" + name + "`";
    }

    private boolean isMention(List<Token> tokens, int index) {
        Token token = tokens.get(index);
        Token next = tokens.get(index + 1);
        boolean isBuiltIn = next.is(".")
                && builtIns.contains(token.text() + "." + tokens.get(index + 2).text());
        boolean isMember = index > 0 && tokens.get(index - 1).is(".");
        return token.kind() == Token.Kind.NAME && !next.is("(") && !isMember && !isBuiltIn;
    }
}
