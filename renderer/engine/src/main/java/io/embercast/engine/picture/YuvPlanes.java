package io.embercast.engine.picture;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.Target;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.video.YuvFrame;
import io.embercast.engine.view.Canvas;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The targets of the YUV conversion, where one fragment is a block of 2 by 2 pixels. */
final class YuvPlanes implements Canvas.Owned {
    /** Luma of the even rows, luma of the odd rows, U and V. */
    private final List<Texture> planes = new ArrayList<>();

    private @Nullable Target target;

    Target targetFor(YuvFrame frame) {
        int width = frame.codedWidth() / 2;
        int height = frame.codedHeight() / 2;
        if (target == null || planes.get(0).width() != width || planes.get(0).height() != height) {
            close();
            Stream.of(Format.RG8, Format.RG8, Format.R8, Format.R8)
                    .forEach(it -> planes.add(Texture.flat(it, width, height)));
            target = new Target(planes.toArray(Texture[]::new));
        }
        return target;
    }

    void read(YuvFrame frame) {
        // A row of two-byte texels as long as the frame is wide spans two rows of luma, which interleaves the planes.
        int width = frame.codedWidth();
        planes.get(0).read(frame.y().clear(), width);
        planes.get(1).read(frame.y().position(width), width);
        frame.y().clear();
        planes.get(2).read(frame.u().clear());
        planes.get(3).read(frame.v().clear());
    }

    @Override
    public void close() {
        if (target != null) {
            target.close();
        }
        planes.forEach(Texture::close);
        planes.clear();
    }
}
