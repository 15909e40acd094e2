package io.embercast.server.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("thorough")
class TargetTest {
    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aKtx2DescriptorOfAWrongSizeIsRefused(@TempDir Path scratch) throws Exception {
        byte[] file = AssetSeeds.ktx2();
        int blockSizeAt = 114;
        file[blockSizeAt] = 75;
        assertThat(Target.IMAGE.refusalOf(file, scratch).orElseThrow()).contains("format descriptor");
    }

    /** The first made libktx abort. Then the block's width, its colour model and its size. */
    @ParameterizedTest
    @CsvSource({"122, 16", "120, 3", "116, 166", "124, 200"})
    void aKtx2DescriptorOfAnotherFormatIsRefused(int offset, int value, @TempDir Path scratch) throws Exception {
        byte[] file = AssetSeeds.ktx2();
        file[offset] = (byte) value;
        assertThat(Target.IMAGE.refusalOf(file, scratch).orElseThrow()).contains("does not fit VkFormat 37");
    }

    /** A seed that is refused would keep the fuzzer at the door. */
    @ParameterizedTest
    @EnumSource
    void takesItsSeeds(Target target, @TempDir Path scratch) throws Exception {
        List<byte[]> seeds = target.seeds();
        assertThat(seeds).isNotEmpty();
        for (byte[] seed : seeds) {
            assertThat(target.refusalOf(seed, scratch))
                    .as("seed %d", seeds.indexOf(seed))
                    .isEmpty();
        }
    }
}
