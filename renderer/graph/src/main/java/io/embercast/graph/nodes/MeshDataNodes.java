package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;
import static io.embercast.graph.nodes.Definition.node;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.expr.Op;
import io.embercast.graph.expr.Vectors;
import io.embercast.graph.plan.Attribute;
import io.embercast.graph.plan.ModelResource;
import io.embercast.graph.plan.Unwrapping;
import io.embercast.graph.plan.Variables;
import io.embercast.graph.problems.Fault;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The nodes that read the surfaces of meshes: evenly by area, or by UV through a mesh data texture. */
final class MeshDataNodes {
    private static final List<String> ATTRIBUTES = List.of("position", "normal", "velocity", "uv");
    private static final Expr NOT_VALID = Expr.fixed(0, 0, 0, 0);

    static final List<NodeType> ALL = List.of(
            node(Kind.INITIALIZE, "shapeMesh", "Born on the surface of a model, evenly by area, as it moves and bends.")
                    .input("model", PortType.MODEL, "=sphereMesh()", "A mesh, a model asset, a clip or a shape.")
                    .number("speed", 0, "Metres a second along the normal, added to the velocity.")
                    .number("normalOffset", 0, "Metres above the surface.")
                    .number("inheritVelocity", 0, "The share of the surface's own velocity that is added.")
                    .range(0, 1)
                    .flag("inheritColor", false, "Whether it takes the colour that the model's file gives that point.")
                    .constant()
                    .choice(
                            "custom",
                            List.of("none", "restPosition", "modelPosition", "uv", "normal"),
                            "What particle.custom keeps of the point.")
                    .drawsRandom()
                    .gives(MeshDataNodes::bear),
            node(Kind.MESH_DATA, "meshDataTexture", "Meshes unwrapped by their UVs into the tiles of a square atlas.")
                    .list("tiles", Set.of(Kind.MESH, Kind.MESH_TILE), "Each is a mesh, or a meshTile of several.")
                    .whole("resolution", 64, "Texels along the side of a tile.")
                    .range(16, 1024)
                    .constant()
                    .flag("normal", false, "Whether it has normals. It always has positions.")
                    .constant()
                    .flag("velocity", false, "Whether it has velocities.")
                    .constant()
                    .flag("uv", false, "Whether it has UVs.")
                    .constant()
                    .assembled(),
            node(Kind.MESH_TILE, "meshTile", "Meshes that share one tile of a mesh data texture.")
                    .list("meshes", Set.of(Kind.MESH), "Where their UVs overlap, the first counts.")
                    .assembled(),
            reader("sampleMeshData", "What a tile holds at a UV, in the world. Its w is 0 where it is not valid.")
                    .whole("tile", 0, "Counted from 0.")
                    .constant()
                    .number("normalOffset", 0, "Metres that a position is moved along the normal.")
                    .flag("interpolate", false, "Whether values change smoothly between texels.")
                    .computes(MeshDataNodes::sample),
            reader("showMeshData", "The whole atlas as a colour, for a background or a material. Tile 0 is top left.")
                    .computes(MeshDataNodes::show));

    private MeshDataNodes() {}

    private static Definition reader(String name, String summary) {
        return function(name, summary)
                .wire("data", Set.of(Kind.MESH_DATA), "")
                .input("uv", PortType.VEC2, "[0.5, 0.5]", "")
                .choice("attribute", ATTRIBUTES, "One that the texture does not have reads as 0.");
    }

    private static Value bear(Call call) {
        MovingModel model = call.movingModel("model");
        ModelResource resource = model.resource();
        Expr spot = resource.scatter(call.randomBits(), model.placed().worldFromModel());
        Expr normal = model.normal(spot);
        Expr carried = model.velocity(spot);
        // The pose is that at the end of the step, and the birth is earlier.
        Expr sinceBirth = Variables.BIRTH_AGE_STEPS.times(call.compute("deltaTime"));
        Expr bending = Matrices.transformVector(model.placed().worldFromModel(), resource.velocity(spot));
        Expr position =
                model.position(spot).minus(bending.times(sinceBirth)).plus(normal.times(call.expr("normalOffset")));
        Expr velocity = normal.times(call.expr("speed")).plus(carried.times(call.expr("inheritVelocity")));

        Expr fromWorld = Matrices.inverseAffine(call.compute("particle.toWorld"));
        Map<Attribute, Expr> writes = new EnumMap<>(Attribute.class);
        writes.put(Attribute.POSITION, Matrices.transformPoint(fromWorld, position));
        writes.put(
                Attribute.VELOCITY,
                call.compute("particle.velocity").plus(Matrices.transformVector(fromWorld, velocity)));
        writes.put(Attribute.KILLED, spot.pick(3).isBelow(Expr.fixed(0.5)));
        if (call.constant("inheritColor") != 0) {
            writes.put(Attribute.COLOR, resource.color(spot));
        }
        Expr kept = switch (call.text("custom")) {
            case "restPosition" -> resource.restPosition(spot);
            case "modelPosition" -> resource.position(spot);
            case "uv" -> Expr.join(resource.uv(spot), Expr.ZERO);
            case "normal" -> normal;
            default -> null;
        };
        if (kept != null) {
            writes.put(Attribute.CUSTOM, Expr.join(kept, Expr.ZERO));
        }
        return new Value.Writes(writes);
    }

    private static Expr sample(Call call) {
        MeshData data = call.meshData("data");
        float tile = call.constant("tile");
        if (data.tiles().isEmpty()) {
            return NOT_VALID;
        }
        if (!(tile >= 0 && tile < data.tiles().size())) {
            throw Fault.value("its mesh data texture has the tiles 0 to "
                    + (data.tiles().size() - 1) + ", and no tile " + (long) tile + ".");
        }
        Expr uv = call.expr("uv");
        Expr point = call.expr("interpolate").select(uv, middleOfTexel(uv, data));
        return read(data, (int) tile, point, call.text("attribute"), call.expr("normalOffset"));
    }

    private static Expr middleOfTexel(Expr uv, MeshData data) {
        Expr texel = uv.times(data.resolution()).apply(Op.FLOOR).max(Expr.ZERO).min(Expr.fixed(data.resolution() - 1));
        return texel.plus(Expr.fixed(0.5)).times(1.0 / data.resolution());
    }

    private static Expr read(MeshData data, int tile, Expr uv, String attribute, Expr normalOffset) {
        Expr result = NOT_VALID;
        List<MovingModel> meshes = data.tiles().get(tile);
        for (int i = meshes.size() - 1; i >= 0; i--) {
            MovingModel mesh = meshes.get(i);
            Expr triangle = new Unwrapping(mesh.resource(), data.resolution()).triangleAt(uv);
            Expr spot = mesh.resource().spotAt(triangle, uv);
            Expr value = switch (data.attributes().contains(attribute) ? attribute : "") {
                case "position" -> mesh.position(spot).plus(mesh.normal(spot).times(normalOffset));
                case "normal" -> mesh.normal(spot);
                case "velocity" -> mesh.velocity(spot);
                case "uv" -> Expr.join(mesh.resource().uv(spot), Expr.ZERO);
                default -> Expr.fixed(0, 0, 0);
            };
            result = triangle.isBelow(Expr.ZERO).select(result, Expr.join(value, Expr.ONE));
        }
        return result;
    }

    private static Expr show(Call call) {
        MeshData data = call.meshData("data");
        int side = (int) Math.ceil(Math.sqrt(data.tiles().size()));
        Expr inAtlas = call.expr("uv").times(side);
        Expr cell = inAtlas.apply(Op.FLOOR);
        Expr uv = middleOfTexel(inAtlas.minus(cell), data);
        Expr shown = NOT_VALID;
        for (int tile = 0; tile < data.tiles().size(); tile++) {
            int row = side - 1 - tile / side;
            Expr isHere =
                    Vectors.length(cell.minus(Expr.fixed(tile % side, row))).isBelow(Expr.fixed(0.5));
            shown = isHere.select(read(data, tile, uv, call.text("attribute"), Expr.ZERO), shown);
        }
        call.let("shown", new Value.Numeric(shown));
        // Signed values of any size are pressed between 0 and 1, around grey.
        return call.compute(
                call.text("attribute").equals("uv")
                        ? "vec4(shown.xyz, 1)"
                        : "vec4(shown.w * pow(0.5 + shown.xyz / (1 + 2 * abs(shown.xyz)), 2.2), 1)");
    }
}
