package io.embercast.engine.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.openjdk.jmh.generators.core.BenchmarkGenerator;
import org.openjdk.jmh.generators.core.FileSystemDestination;
import org.openjdk.jmh.generators.reflection.RFGeneratorSource;

/**
 * Runs a class of JMH benchmarks of this package, with the allocation profiler, and prints JMH's JSON. It generates
 * JMH's harness itself, so that the build needs no annotation processor. Argument: the class's simple name.
 */
public final class Jmh {
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    private Jmh() {}

    public static void main(String[] arguments) throws Exception {
        Path folder = Files.createTempDirectory("embercast-jmh");
        try {
            generate(Class.forName(Jmh.class.getPackageName() + "." + arguments[0]), folder);
            compile(folder);
            System.out.println(run(folder));
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
    }

    private static void generate(Class<?> benchmarks, Path folder) {
        var source = new RFGeneratorSource();
        source.processClasses(benchmarks);
        var destination = new FileSystemDestination(folder.toFile(), folder.toFile());
        var generator = new BenchmarkGenerator();
        generator.generate(source, destination);
        generator.complete(source, destination);
        if (destination.hasErrors()) {
            throw new IllegalStateException("JMH refuses " + benchmarks + ": " + destination.getErrors());
        }
    }

    private static void compile(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            String[] arguments = Stream.concat(
                            Stream.of("-proc:none", "-cp", CLASS_PATH),
                            files.map(Path::toString).filter(name -> name.endsWith(".java")))
                    .toArray(String[]::new);
            if (ToolProvider.getSystemJavaCompiler().run(null, System.err, System.err, arguments) != 0) {
                throw new IllegalStateException("JMH's harness does not compile");
            }
        }
    }

    private static String run(Path folder) throws IOException, InterruptedException {
        Path results = folder.resolve("results.json");
        Path log = folder.resolve("log.txt");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        var jmh = new ProcessBuilder(java, "-cp", folder + File.pathSeparator + CLASS_PATH, "org.openjdk.jmh.Main");
        jmh.command().addAll(List.of("-foe", "true", "-prof", "gc", "-rf", "json", "-rff", results.toString()));
        if (jmh.redirectErrorStream(true).redirectOutput(log.toFile()).start().waitFor() != 0) {
            throw new IllegalStateException("JMH failed:\n" + Files.readString(log));
        }
        return Files.readString(results);
    }
}
