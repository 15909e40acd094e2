package io.embercast.engine.images;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.ToIntFunction;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.ktx.KTX;
import org.lwjgl.util.ktx.ktxTexture2;
import org.lwjgl.util.ktx.ktxTextureCreateInfo;

/** Writes KTX2 files with libktx. */
public final class Ktx2Files {
    public static final int SRGB8_ALPHA8 = 43;

    private Ktx2Files() {}

    /**
     * Writes square images, one or six.
     *
     * @param compress gives libktx's error code
     */
    public static Path write(
            Path path, int vkFormat, int side, ByteBuffer texels, int faces, ToIntFunction<ktxTexture2> compress) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            ktxTextureCreateInfo info = ktxTextureCreateInfo
                    .calloc(stack)
                    .vkFormat(vkFormat)
                    .baseWidth(side)
                    .baseHeight(side)
                    .baseDepth(1)
                    .numDimensions(2)
                    .numLevels(1)
                    .numLayers(1)
                    .numFaces(faces);
            PointerBuffer made = stack.callocPointer(1);
            assertThat(KTX.ktxTexture2_Create(info, KTX.KTX_TEXTURE_CREATE_ALLOC_STORAGE, made))
                    .isZero();
            ktxTexture2 texture = ktxTexture2.create(made.get(0));
            requireNonNull(texture.pData()).put(texels.duplicate().clear());
            assertThat(compress.applyAsInt(texture)).isZero();
            assertThat(KTX.ktxTexture2_WriteToNamedFile(texture, path.toString()))
                    .isZero();
            KTX.ktxTexture2_Destroy(texture);
            return path;
        }
    }
}
