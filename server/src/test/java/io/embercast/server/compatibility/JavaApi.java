package io.embercast.server.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import io.embercast.server.testing.Released;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.tools.ToolProvider;

/**
 * The public API of some modules, read from their sources as Javadoc reads it: what is public or protected in a package
 * that says it is public API, less what has the tag "hidden".
 */
final class JavaApi {
    private static final String MARK = "This package is public API.";
    private static final Pattern OWN_TYPE = Pattern.compile("io\\.embercast(\\.[a-z0-9]+)+(\\.[A-Z]\\w*)+");
    private static final Pattern JAVADOC_SOURCES = Pattern.compile("(?s)<api.sources>(.*)</api.sources>");

    final List<String> signatures = new ArrayList<>();
    final List<String> faults = new ArrayList<>();

    private final Set<String> packages = new HashSet<>();
    private final Set<String> types = new HashSet<>();
    private final List<Path> sources = new ArrayList<>();

    JavaApi(String... modules) throws IOException {
        for (String module : modules) {
            findPackages(Released.ROOT.resolve(module));
        }
        var compiler = ToolProvider.getSystemJavaCompiler();
        try (var files = compiler.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
            var task = (JavacTask) compiler.getTask(
                    null, files, null, List.of("-proc:none"), null, files.getJavaFileObjectsFromPaths(sources));
            for (String name : packages) {
                task.getElements().getPackageElement(name).getEnclosedElements().stream()
                        // The class path may hold tests in the same package.
                        .filter(type -> Trees.instance(task).getTree(type) != null)
                        .forEach(type -> list(type, task.getElements()));
            }
        }
        for (String signature : signatures) {
            OWN_TYPE.matcher(signature)
                    .results()
                    .map(MatchResult::group)
                    .filter(type -> !types.contains(type))
                    .forEach(type -> faults.add(signature + " shows the internal " + type));
        }
        signatures.replaceAll(signature -> signature.replace("java.lang.", "").replace("io.embercast.", ""));
    }

    private void findPackages(Path module) throws IOException {
        Path root = module.resolve("src/main/java");
        String globs = JAVADOC_SOURCES
                .matcher(Files.readString(module.resolve("pom.xml")))
                .results()
                .map(match -> match.group(1).replaceAll("\\s", "").replace("**/*", "**"))
                .collect(joining());
        var inJavadoc = root.getFileSystem().getPathMatcher("glob:{" + globs + "}");
        try (Stream<Path> files = Files.find(root, 8, (file, attributes) -> attributes.isRegularFile())) {
            for (Path file : files.toList()) {
                Path about = file.resolveSibling("package-info.java");
                boolean isApi = Files.exists(about) && Files.readString(about).contains(MARK);
                if (isApi != inJavadoc.matches(root.relativize(file))) {
                    faults.add("Its package-info.java and the POM's api.sources disagree on " + file);
                }
                if (isApi) {
                    sources.add(file);
                    packages.add(root.relativize(file.getParent()).toString().replace('/', '.'));
                }
            }
        }
    }

    private void list(Element element, Elements elements) {
        Set<Modifier> modifiers = element.getModifiers();
        boolean isVisible = modifiers.contains(Modifier.PUBLIC) || modifiers.contains(Modifier.PROTECTED);
        boolean isRepeated = element.getKind() == ElementKind.RECORD_COMPONENT;
        if (!isVisible
                || isRepeated
                || String.valueOf(elements.getDocComment(element)).contains("@hidden")) {
            return;
        }
        if (element instanceof TypeElement type) {
            types.add(type.toString());
            signatures.add(type + " " + type.getKind().name().toLowerCase(Locale.ROOT));
            Stream.concat(Stream.of(type.getSuperclass()), type.getInterfaces().stream())
                    .map(String::valueOf)
                    .filter(parent -> !parent.matches("none|java\\.lang\\.(Object|Record|Enum<.*)"))
                    .forEach(parent -> signatures.add(type + " is " + parent));
            type.getEnclosedElements().forEach(member -> list(member, elements));
        } else if (!element.toString().matches("equals\\(.*|hashCode\\(\\)|toString\\(\\)|values\\(\\)|valueOf\\(.*")) {
            String member = element.getEnclosingElement() + "#" + element + resultOf(element);
            signatures.add(withoutAnnotations(member) + (modifiers.contains(Modifier.STATIC) ? ", static" : ""));
        }
    }

    private static String resultOf(Element member) {
        if (!(member instanceof ExecutableElement method)) {
            return ": " + member.asType();
        }
        return (method.getKind() == ElementKind.CONSTRUCTOR ? "" : ": " + method.getReturnType())
                + method.getThrownTypes().stream()
                        .map(type -> " throws " + type)
                        .collect(joining());
    }

    /** JDKs differ in where they print one. */
    private static String withoutAnnotations(String signature) {
        return signature.replaceAll("@[\\w.]+ ", "").replace(" []", "[]");
    }
}
