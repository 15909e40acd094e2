package io.embercast.server.assets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UploadTest {
    private static final int LIMIT_BYTES = 100;

    @TempDir
    Path folder;

    @Test
    void oneFileIsNamedByItsSha256() throws IOException {
        try (var upload = new Upload(folder, LIMIT_BYTES)) {
            append(upload, "C:\\Users\\me\\größe.vdb", "a", false);
            append(upload, "C:\\Users\\me\\größe.vdb", "bc", true);
            Upload.Content content = upload.finish();

            // The "abc" example of FIPS 180.
            assertThat(content.id()).isEqualTo("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
            assertThat(content.name()).isEqualTo("größe.vdb");
            assertThat(content.file()).hasContent("abc");
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void severalFilesMakeTheSameZipInAnyOrder() throws IOException {
        try (var forwards = new Upload(folder, LIMIT_BYTES);
                var backwards = new Upload(folder, LIMIT_BYTES)) {
            append(forwards, "smoke_001.vdb", "first", true);
            append(forwards, "smoke_002.vdb", "second", true);
            append(backwards, "../cache/smoke_002.vdb", "second", true);
            append(backwards, "smoke_001.vdb", "first", true);
            Upload.Content content = backwards.finish();

            assertThat(content.id()).isEqualTo(forwards.finish().id());
            assertThat(content.name()).isEqualTo("smoke.zip");
            try (var zip = new ZipFile(content.file().toFile())) {
                assertThat(zip.stream().map(ZipEntry::getName)).containsExactly("smoke_001.vdb", "smoke_002.vdb");
                assertThat(zip.stream().map(ZipEntry::getMethod)).containsOnly(ZipEntry.STORED);
                assertThat(zip.getInputStream(zip.getEntry("smoke_002.vdb"))).hasContent("second");
            }
        }
    }

    @Test
    void refusesTwoFilesOfOneNameAndTooManyBytes() throws IOException {
        try (var upload = new Upload(folder, LIMIT_BYTES)) {
            append(upload, "a/frame.vdb", "x", true);
            assertThatThrownBy(() -> append(upload, "b/frame.vdb", "x", true)).hasMessageContaining("two files named");
            assertThatThrownBy(() -> append(upload, "big.vdb", "x".repeat(LIMIT_BYTES), false))
                    .hasMessageContaining("over the limit");
        }
        assertThat(folder).isEmptyDirectory();
    }

    private static void append(Upload upload, String name, String text, boolean endsFile) throws IOException {
        upload.append(name, new ByteArrayInputStream(text.getBytes(UTF_8)), endsFile);
    }
}
