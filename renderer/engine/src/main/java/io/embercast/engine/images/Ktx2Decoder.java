package io.embercast.engine.images;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.ktx.KTX;
import org.lwjgl.util.ktx.ktxTexture2;

/** Reads the largest level of a KTX2 file. libktx undoes Zstandard, zlib, Basis Universal and ASTC. */
final class Ktx2Decoder {
    private static final int LEVEL_INDEX_OFFSET = 80;

    private Ktx2Decoder() {}

    /** One image, or the six faces of a cubemap. Of an array, the first layer. */
    static List<Image> decode(ByteBuffer file) throws ImageException {
        checkHeader(file.duplicate().order(ByteOrder.LITTLE_ENDIAN));
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer result = stack.callocPointer(1);
            check(KTX.ktxTexture2_CreateFromMemory(file, KTX.KTX_TEXTURE_CREATE_LOAD_IMAGE_DATA_BIT, result));
            ktxTexture2 texture = ktxTexture2.create(result.get(0));
            try {
                return facesOf(texture, result);
            } finally {
                KTX.ktxTexture2_Destroy(texture);
            }
        }
    }

    /** libktx allocates what the header asks for, so that is weighed first. */
    private static void checkHeader(ByteBuffer file) throws ImageException {
        long width = Integer.toUnsignedLong(file.getInt(20));
        long height = Math.max(1, Integer.toUnsignedLong(file.getInt(24)));
        long images = Math.max(1, Integer.toUnsignedLong(file.getInt(32))) * Math.max(1, file.getInt(36) & 7);
        Dimensions.check(width, height);
        if (file.getInt(28) != 0) {
            throw ImageException.damaged(ImageFormat.KTX2, "it is a 3D texture");
        }
        if (images > Dimensions.MAX_PIXELS / (width * height)) {
            throw new ImageException("The KTX2 file is too large: " + images + " images of " + width + "x" + height);
        }
        checkSpan(file, file.getInt(48), file.getInt(52));
        checkDescriptor(file, file.getInt(48), file.getInt(52));
        ByteBuffer descriptor = file.slice(file.getInt(48) + Integer.BYTES, file.getInt(52) - Integer.BYTES);
        Ktx2Block block = Ktx2Block.of(file.getInt(12), descriptor.order(ByteOrder.LITTLE_ENDIAN));
        boolean isSupercompressed = file.getInt(44) != 0;
        checkSpan(file, file.getInt(56), file.getInt(60));
        checkSpan(file, file.getLong(64), file.getLong(72));
        for (int level = 0; level < Math.max(1, file.getInt(40)); level++) {
            int entry = LEVEL_INDEX_OFFSET + 3 * Long.BYTES * level;
            checkSpan(file, file.getLong(entry), file.getLong(entry + 8));
            if (Long.compareUnsigned(file.getLong(entry + 16), 16 * images * (width + 12) * (height + 12)) > 0) {
                throw ImageException.damaged(ImageFormat.KTX2, "a level is larger than its pixels need");
            }
            long needed = images * block.bytesFor(Math.max(1, width >> level), Math.max(1, height >> level));
            if (file.getLong(entry + (isSupercompressed ? 16 : 8)) < needed) {
                throw ImageException.damaged(ImageFormat.KTX2, "a level is smaller than its pixels need");
            }
        }
    }

    /** libktx steps through the format's blocks by their sizes, and never gets past one of size 0. */
    private static void checkDescriptor(ByteBuffer file, int offset, int length) throws ImageException {
        int at = Integer.BYTES;
        while (at < length) {
            int blockBytes = file.getChar(offset + at + 6);
            if (blockBytes < 8 || blockBytes % 4 != 0 || blockBytes > length - at) {
                throw ImageException.damaged(ImageFormat.KTX2, "its format descriptor has a block of a wrong size");
            }
            at += blockBytes;
        }
    }

    private static void checkSpan(ByteBuffer file, long offset, long length) throws ImageException {
        if (offset < 0 || length < 0 || length > file.limit() - offset) {
            throw ImageException.cutShort(ImageFormat.KTX2);
        }
    }

    private static List<Image> facesOf(ktxTexture2 texture, PointerBuffer offset) throws ImageException {
        if (KTX.ktxTexture2_NeedsTranscoding(texture)) {
            check(KTX.ktxTexture2_TranscodeBasis(texture, KTX.KTX_TTF_RGBA32, 0));
        } else if (texture.vkFormat() >= Ktx2Block.FIRST_ASTC_FORMAT
                && texture.vkFormat() <= Ktx2Block.LAST_ASTC_FORMAT) {
            check(KTX.ktxTexture2_DecodeAstc(texture));
        }
        boolean isBottomUp = texture.orientation().y() == KTX.KTX_ORIENT_Y_UP;
        List<Image> faces = new ArrayList<>();
        for (int face = 0; face < texture.numFaces(); face++) {
            check(KTX.ktxTexture2_GetImageOffset(texture, 0, 0, face, offset));
            ByteBuffer stored = requireNonNull(texture.pData())
                    .slice((int) offset.get(0), (int) KTX.ktxTexture2_GetImageSize(texture, 0));
            faces.add(new VulkanTexels(texture.baseWidth(), texture.baseHeight(), isBottomUp)
                    .decode(texture.vkFormat(), stored));
        }
        return faces;
    }

    private static void check(int error) throws ImageException {
        if (error != KTX.KTX_SUCCESS) {
            throw ImageException.damaged(ImageFormat.KTX2, String.valueOf(KTX.ktxErrorString(error)));
        }
    }
}
