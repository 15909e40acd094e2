package io.embercast.engine.view;

import java.util.List;
import org.joml.Vector3f;

/** Something that is drawn into shadow maps. */
public interface ShadowCaster {
    /** Points in the world that it lies between, as far as is known. */
    List<Vector3f> reach();

    /** Equal to an earlier one if it would cast the same shadow. */
    Object stamp();

    /** Draws its depth as {@code mesh-depth.glsl} has it, into the target that is bound. */
    void drawShadow(Frame fromLight);
}
