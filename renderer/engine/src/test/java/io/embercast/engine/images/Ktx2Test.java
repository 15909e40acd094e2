package io.embercast.engine.images;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.ktx.KTX;
import org.lwjgl.util.ktx.ktxBasisParams;
import org.lwjgl.util.ktx.ktxTexture2;

class Ktx2Test {
    @TempDir
    Path folder;

    /** Orange above and blue below. */
    private Path twoBands(String coding) {
        ByteBuffer texels = ByteBuffer.allocate(4 * 24 * 24);
        IntStream.range(0, 24 * 24).forEach(i -> texels.putInt(i < 24 * 12 ? 0xf08020ff : 0x1040e0ff));
        return Ktx2Files.write(
                folder.resolve("a.ktx2"), Ktx2Files.SRGB8_ALPHA8, 24, texels, 1, texture -> switch (coding) {
                    case "zstd" -> KTX.ktxTexture2_DeflateZstd(texture, 3);
                    case "zlib" -> KTX.ktxTexture2_DeflateZLIB(texture, 3);
                    case "basis" -> KTX.ktxTexture2_CompressBasis(texture, 255);
                    case "uastc" -> compressUastc(texture);
                    case "astc" -> KTX.ktxTexture2_CompressAstc(texture, 60);
                    default -> 0;
                });
    }

    private static int compressUastc(ktxTexture2 texture) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            ktxBasisParams settings = ktxBasisParams
                    .calloc(stack)
                    .structSize(ktxBasisParams.SIZEOF)
                    .codec(KTX.KTX_BASIS_CODEC_UASTC_LDR_4x4);
            return KTX.ktxTexture2_CompressBasisEx(texture, settings);
        }
    }

    @ParameterizedTest
    @CsvSource({"plain, 0", "zstd, 0", "zlib, 0", "basis, 8", "uastc, 4", "astc, 2"})
    void readsEachCoding(String coding, int tolerance) throws IOException {
        ByteBuffer rgba = ((Image8) ImageReader.read(Files.readAllBytes(twoBands(coding)))).rgba();
        int[] topThenBottom = {0xf0, 0x80, 0x20, 0xff, 0x10, 0x40, 0xe0, 0xff};
        for (int i = 0; i < 8; i++) {
            assertThat(rgba.get(i < 4 ? i : rgba.limit() - 8 + i) & 0xff)
                    .isCloseTo(topThenBottom[i], within(tolerance));
        }
    }

    /** The bits of the colour (4, 2, 0.5), worked out from the Vulkan specification. */
    @ParameterizedTest
    @CsvSource({"97, 004400400038003c", "106, 00008040000000400000003f", "122, 40042070", "123, 00018190"})
    void readsEachFloatFormat(int vkFormat, String texel) throws IOException {
        Path file = Ktx2Files.write(
                folder.resolve("a.ktx2"),
                vkFormat,
                1,
                ByteBuffer.wrap(HexFormat.of().parseHex(texel)),
                1,
                texture -> 0);
        float[] rgba = new float[4];
        ((ImageF) ImageReader.read(file)).rgba().get(rgba);
        assertThat(rgba).containsExactly(4, 2, 0.5f, 1);
    }

    @Test
    void knowsTheBlockOfEachFormatAsLibktxWritesIt() throws IOException {
        IntStream plainAndBc = IntStream.of(
                9, 15, 16, 22, 23, 29, 30, 36, 37, 43, 44, 50, 76, 83, 90, 97, 100, 103, 106, 109, 122, 123, 131, 132,
                133, 134, 135, 136, 137, 138, 139, 141, 143, 144, 145, 146);
        for (int vkFormat :
                IntStream.concat(plainAndBc, IntStream.rangeClosed(157, 184)).toArray()) {
            ByteBuffer file = ByteBuffer.wrap(unpainted(vkFormat)).order(ByteOrder.LITTLE_ENDIAN);
            ByteBuffer descriptor = file.slice(file.getInt(48) + 4, 24).order(ByteOrder.LITTLE_ENDIAN);
            assertThat(Ktx2Block.of(vkFormat, descriptor).bytesFor(25, 25))
                    .as("VkFormat %d", vkFormat)
                    .isEqualTo(file.getLong(88));
        }
    }

    @Test
    void refusesAnUnknownFormatAndTooFewBlocks() throws IOException {
        byte[] etc2 = unpainted(147);
        assertThatThrownBy(() -> ImageReader.read(etc2)).hasMessageContaining("VkFormat is 147");
        byte[] astc = unpainted(157);
        astc[21] = 1;
        assertThatThrownBy(() -> ImageReader.read(astc)).hasMessageContaining("smaller than its pixels need");
    }

    private byte[] unpainted(int vkFormat) throws IOException {
        return Files.readAllBytes(
                Ktx2Files.write(folder.resolve("a.ktx2"), vkFormat, 25, ByteBuffer.allocate(0), 1, texture -> 0));
    }

    @Test
    void refusesEveryCutAndAHugeSize() throws IOException {
        byte[] file = Files.readAllBytes(twoBands("zstd"));
        for (int length = 0; length < file.length; length++) {
            byte[] cut = Arrays.copyOf(file, length);
            assertThatThrownBy(() -> ImageReader.read(cut)).isInstanceOf(ImageException.class);
        }
        file[23] = 0x40;
        assertThatThrownBy(() -> ImageReader.read(file)).hasMessageContaining("too large");
    }
}
