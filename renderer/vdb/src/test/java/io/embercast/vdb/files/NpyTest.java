package io.embercast.vdb.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.embercast.vdb.Grid;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NpyTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "<f4,C,float",
        ">f4,F,float",
        "<f2,C,float",
        "<f8,F,double",
        "u1,C,int32",
        ">i2,C,int32",
        "<u4,C,int64",
        "<i8,F,int64"
    })
    void elementsBecomeVoxels(String type, String order, String valueType) throws Exception {
        Grid grid = save("numpy.arange(2 * 9 * 11).reshape(2, 9, 11).astype('" + type + "', order='" + order + "')")
                .read("density");

        assertThat(grid.valueType().label()).isEqualTo(valueType);
        assertThat(grid.tree().activeValues())
                .hasSize(2 * 9 * 11 - 1)
                .allMatch(voxel -> voxel.value().asDouble()
                        == voxel.origin().x() * 99
                                + voxel.origin().y() * 11
                                + voxel.origin().z());
    }

    @Test
    void aLastAxisOfThreeIsAVector() throws Exception {
        Grid grid = save("numpy.asfortranarray(numpy.arange(24.0).reshape(2, 2, 2, 3))")
                .read("vectors");
        assertThat(grid.tree().accessor().value(1, 0, 1).toArray()).containsExactly(15, 16, 17);
    }

    @Test
    void otherArraysAreRefusedWithTheReason() {
        assumeTrue(Files.exists(Path.of("/usr/lib/python3/dist-packages/numpy")), "python3-numpy is not installed");
        assertThatThrownBy(() -> save("numpy.ones((4, 5))"))
                .isInstanceOf(VolumeException.class)
                .hasMessageContaining("(4, 5)");
        assertThatThrownBy(() -> save("numpy.ones((2, 2, 2), complex)"))
                .isInstanceOf(VolumeException.class)
                .hasMessageContaining("c16");
    }

    private VolumeFile save(String array) throws Exception {
        Path path = folder.resolve("array.npy");
        Oracles.run("python3", "-c", "import numpy, sys; numpy.save(sys.argv[1], " + array + ")", path);
        return VolumeFile.open(path);
    }
}
