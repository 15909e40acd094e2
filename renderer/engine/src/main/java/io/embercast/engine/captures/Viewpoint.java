package io.embercast.engine.captures;

import io.embercast.engine.view.Camera;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.View;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.plan.CameraPlan;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;

/** A camera of the document, if there is one, whose values follow the tape. */
public final class Viewpoint {
    private final List<Tape.Slot> slots;

    public Viewpoint(@Nullable CameraPlan plan, Tape tape) {
        slots = plan == null
                ? List.of()
                : Stream.of(
                                plan.position(),
                                plan.lookAt(),
                                plan.up(),
                                plan.fieldOfViewDegrees(),
                                plan.orthographicHeight())
                        .map(tape::add)
                        .toList();
    }

    public Optional<Camera> camera() {
        IntFunction<Vector3f> vector = i -> new Vector3f(slots.get(i).toArray());
        return slots.isEmpty()
                ? Optional.empty()
                : Optional.of(new Camera(
                        vector.apply(0),
                        vector.apply(1),
                        vector.apply(2),
                        slots.get(3).get(),
                        slots.get(4).get()));
    }

    View viewOf(Captures.Scene scene, Canvas canvas) {
        Camera camera = camera().orElseGet(() -> scene.framedOnSolids((float) canvas.width() / canvas.height()));
        return new View(camera, canvas.width(), canvas.height());
    }
}
