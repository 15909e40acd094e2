package io.embercast.engine.gl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TextureSizesTest {
    @Test
    void aSideIsNoPowerOfTwo() {
        assertThat(IntStream.of(1, 2, 3, 64, 65).map(side -> TextureSizes.steady(side, 1)))
                .containsExactly(3, 3, 3, 65, 65);
        assertThat(IntStream.of(2, 256, 258).map(side -> TextureSizes.steady(side, 2)))
                .containsExactly(6, 258, 258);
    }

    @Test
    void allBuffersLookAlikeToLlvmpipe() {
        assertThat(LongStream.rangeClosed(0, 70_000).filter(wanted -> {
                    long size = TextureSizes.steadyBufferBytes(wanted);
                    boolean holdsWholeTexels = size >= wanted && size < wanted + 1024 && size % 16 == 0;
                    return !holdsWholeTexels || Long.bitCount(size) == 1 || (size & 0xff00) == 0;
                }))
                .isEmpty();
    }
}
