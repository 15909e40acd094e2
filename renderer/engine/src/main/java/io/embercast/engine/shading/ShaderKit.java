package io.embercast.engine.shading;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.assets.GpuCube;
import io.embercast.engine.assets.GpuResource;
import io.embercast.engine.assets.KeptCube;
import io.embercast.engine.assets.PrefilteredCube;
import io.embercast.engine.assets.ResourceCache;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.GlException;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Programs;
import io.embercast.graph.code.UserCode;
import io.embercast.graph.expr.Resource;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.glsl.ShaderInputs;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.BlurredCube;
import io.embercast.graph.plan.CubeResource;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the shaders of one revision of an effect, and owns them. All of them take their numbers from its tape. */
public final class ShaderKit implements AutoCloseable {
    /** A program that holds generated code, with the node that it is made for and its template's name. */
    public record Generated(String node, String purpose, Programs.Source source) {}

    private final GlContext gl;
    private final Set<Generated> generated = new LinkedHashSet<>();
    private final ResourceCache cache;
    private final AssetFiles files;
    private final UserCodes codes;
    private final Tape tape = Tape.followingKnobs();
    private final KitTexts texts = new KitTexts(this);
    private final List<Program> programs = new ArrayList<>();

    private final List<GpuResource> owned = new ArrayList<>();
    private Function<Resource, Optional<? extends GpuResource>> supplier = resource -> Optional.empty();
    private String definitions = "";

    /** Each with the nodes that read it. */
    private final Map<GpuResource, Set<String>> resources = new LinkedHashMap<>();

    private final Set<Problem> problems = new LinkedHashSet<>();

    public ShaderKit(GlContext gl, ResourceCache cache, AssetFiles files) {
        this.gl = gl;
        this.cache = cache;
        this.files = files;
        codes = new UserCodes(gl);
    }

    public GlContext gl() {
        return gl;
    }

    public UserCodes codes() {
        return codes;
    }

    public Tape tape() {
        return tape;
    }

    /** Defines a macro in all shaders that are made from now on. */
    public void define(String macro) {
        definitions += "#define " + macro + "\n";
    }

    private String textOf(ShaderTemplate template) {
        return definitions + template.text();
    }

    /** Has this asked for each resource before the assets are. */
    public void supplyFrom(Function<Resource, Optional<? extends GpuResource>> source) {
        var earlier = supplier;
        supplier = resource ->
                Optional.<GpuResource>empty().or(() -> earlier.apply(resource)).or(() -> source.apply(resource));
    }

    /** A compute program that holds no generated code. */
    public Program program(ShaderTemplate compute) {
        return own(gl.programs().compute(textOf(compute)));
    }

    /** A graphics program that holds no generated code. */
    public Program program(ShaderTemplate vertex, ShaderTemplate fragment) {
        return own(gl.programs().graphics(textOf(vertex), textOf(fragment)));
    }

    /** A fragment shader, with no generated code, that is run on every pixel by {@code drawTriangles(3)}. */
    public Program screenProgram(ShaderTemplate fragment) {
        return program(screenTriangle(), fragment);
    }

    public static ShaderTemplate screenTriangle() {
        return ShaderTemplate.beside(ShaderKit.class, "screen.vert.glsl");
    }

    /**
     * A compute shader whose template has the hole {@code inputs} before its generated code.
     *
     * @param node the node that answers for a fault
     */
    public Shader compute(String node, ShaderInputs inputs, ShaderTemplate compute) {
        return shader(
                node,
                compute,
                inputs,
                declarations -> gl.programs().compute(textOf(compute.fill("inputs", declarations))));
    }

    public Shader graphics(String node, ShaderInputs inputs, ShaderTemplate vertex, ShaderTemplate fragment) {
        return shader(
                node,
                fragment,
                inputs,
                declarations -> gl.programs()
                        .graphics(
                                textOf(vertex.fill("inputs", declarations)),
                                codes.painted(node, textOf(fragment.fill("inputs", declarations)))));
    }

    /** Loads what a shader will read, for one that is compiled only when it is first used. */
    public void reserve(String node, ShaderInputs inputs) {
        inputs.resources().forEach(resource -> resource(node, resource));
        inputs.uniforms().forEach(tape::add);
    }

    private Shader shader(String node, ShaderTemplate named, ShaderInputs inputs, Function<String, Program> compile) {
        codes.admit(node, inputs);
        List<GpuResource> used = inputs.resources().stream()
                .map(it -> it instanceof UserCode code ? codes.within(inputs, code) : resource(node, it))
                .toList();
        String declarations = ShaderTemplate.beside(ShaderKit.class, "inputs.glsl")
                .fill("uniformCount", Math.max(1, inputs.uniforms().size()))
                .fill(
                        "resources",
                        IntStream.range(0, used.size())
                                .boxed()
                                // Code calls the functions of its textures.
                                .sorted(Comparator.comparing(
                                        i -> inputs.resources().get(i) instanceof UserCode))
                                .map(i -> used.get(i).declare(ShaderInputs.prefixOfResource(i)))
                                .collect(Collectors.joining()))
                .text();
        try {
            Program program = own(compile.apply(declarations));
            generated.add(new Generated(node, named.path().replaceAll(".*/|\\..*", ""), program.source()));
            return new Shader(program, inputs.uniforms().stream().map(tape::add).toList(), used);
        } catch (GlException refused) {
            throw new EffectException(Problem.atNode("shader-failed", node, String.valueOf(refused.getMessage())));
        }
    }

    /** A resource on the GPU. If it cannot be loaded, a stand-in, and a problem is noted against the node. */
    public GpuResource resource(String node, Resource resource) {
        if (resource instanceof BlurredCube blurred) {
            return new PrefilteredCube((GpuCube) resource(node, blurred.source()));
        }
        ResourceCache.Entry entry = texts.find(node, resource)
                .or(() -> supplier.apply(resource))
                .map(gpu -> new ResourceCache.Entry(gpu, ""))
                .orElseGet(() -> cache.get(resource, files));
        if (!entry.fault().isEmpty()) {
            problems.add(Problem.atNode("bad-asset", node, entry.fault()));
        }
        resources.computeIfAbsent(entry.gpu(), unused -> new LinkedHashSet<>()).add(node);
        return resource instanceof CubeResource.Formula formula
                ? new FormulaCube(node, formula, (KeptCube) entry.gpu(), this)
                : entry.gpu();
    }

    public boolean anyShaderReads(String uniform) {
        return programs.stream().anyMatch(program -> program.reads(uniform));
    }

    public Set<String> readersOf(GpuResource resource) {
        return resources.getOrDefault(resource, Set.of());
    }

    public List<Generated> generated() {
        return List.copyOf(generated);
    }

    /** A kit with the same assets and a tape of its own. It must not be used once this one is closed. */
    public ShaderKit sibling() {
        ShaderKit sibling = new ShaderKit(gl, cache, files);
        sibling.supplyFrom(supplier);
        return sibling;
    }

    public Set<GpuResource> resources() {
        return resources.keySet();
    }

    public List<Problem> problems() {
        Stream<Problem> notices = resources.entrySet().stream()
                .flatMap(it -> it.getKey().notices(it.getValue().iterator().next()).stream());
        return Stream.of(codes.problems(), problems.stream(), notices)
                .flatMap(Function.identity())
                .distinct()
                .toList();
    }

    /** Has a resource closed with the kit. */
    public <T extends GpuResource> T own(T resource) {
        owned.add(resource);
        return resource;
    }

    private Program own(Program program) {
        programs.add(program);
        return program;
    }

    @Override
    public void close() {
        programs.forEach(Program::close);
        programs.clear();
        owned.forEach(GpuResource::close);
        owned.clear();
    }
}
