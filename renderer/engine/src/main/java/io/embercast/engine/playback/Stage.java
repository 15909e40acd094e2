package io.embercast.engine.playback;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.assets.ResourceCache;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.recipes.Workshop;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.volumes.Bakes;
import io.embercast.graph.plan.Plan;
import io.embercast.vdb.Work;

/** One OpenGL context, and all that is loaded into it and outlasts a revision. */
final class Stage implements AutoCloseable {
    private final GlContext gl;
    private final Workshop workshop = new Workshop(this::showProgress, ParticlePoints::simulate);
    private final ResourceCache resources;
    private final Bakes bakes = new Bakes();
    private Work.Progress tools = (step, share) -> {};

    Stage(GlContext gl) {
        this.gl = gl;
        resources = new ResourceCache(gl, workshop);
    }

    private Stage(Stage sibling) {
        gl = sibling.gl.openShared();
        resources = sibling.resources.sharedWith(gl, workshop);
    }

    /** Another, current on the calling thread, that loads no second copy of this one's large assets. */
    Stage openSibling() {
        return new Stage(this);
    }

    GlContext gl() {
        return gl;
    }

    Bakes bakes() {
        return bakes;
    }

    Workshop workshop() {
        return workshop;
    }

    /** Has this called often while its thread waits for a volume tool. */
    void whileWaiting(Work.Progress listener) {
        tools = listener;
    }

    private void showProgress(String step, double share) {
        tools.show(step, share);
    }

    Revision compile(Plan plan, AssetFiles files) {
        ShaderKit kit = new ShaderKit(gl, resources, files);
        try {
            return new Revision(plan, kit, files, bakes);
        } catch (RuntimeException refused) {
            kit.close();
            throw refused;
        }
    }

    /** Frees what a revision has no use for. */
    void retain(Revision revision) {
        resources.retain(revision.kit().resources());
        bakes.retain(revision.plan());
    }

    /** Makes a sibling the calling thread's stage, and leaves this one free for another thread. */
    void giveWayTo(Stage next) {
        workshop.close();
        next.tools = tools;
        bakes.close();
        gl.giveWayTo(next.gl);
    }

    /** Frees all that is loaded. Volume tools work on. */
    void unload() {
        resources.close();
        bakes.close();
    }

    /** The context stays open. */
    @Override
    public void close() {
        workshop.close();
        unload();
    }
}
