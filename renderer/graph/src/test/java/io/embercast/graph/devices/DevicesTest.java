package io.embercast.graph.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.embercast.graph.document.JsonText;
import io.embercast.graph.problems.EffectException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DevicesTest {
    private static final Devices STANDARD = Devices.standard();

    private static Devices with(String json) {
        return STANDARD.with(JsonText.parse(json.replace('\'', '"')));
    }

    @Test
    void everyCutOutLiesOutsideTheSafeAreaBothWaysUp() {
        assertThat(STANDARD.all()).extracting(Device::id).contains("iphone-15", "pixel-8");
        for (Device device : STANDARD.all()) {
            Device.Cutout cutout = device.cutout();
            int reach = cutout == null ? 0 : cutout.top() + cutout.height();
            assertThat(device.safeArea().top()).as(device.id()).isGreaterThanOrEqualTo(reach);
            assertThat(device.landscapeSafeArea().left()).as(device.id()).isGreaterThanOrEqualTo(reach);
        }
    }

    @Test
    void whatIsWrittenReadsBack() {
        assertThat(STANDARD.with(STANDARD.toJson()).all()).isEqualTo(STANDARD.all());
    }

    @Test
    void aProfileTakesWhatItLeavesOutFromTheOneThatItIsLike() {
        Device mine = with("{'id': 'mine', 'like': 'pixel-8', 'cutout': null, 'budget': {'particles': 7}}")
                .named("mine");

        assertThat(mine.name()).isEqualTo("mine");
        assertThat(mine.width()).isEqualTo(1080);
        assertThat(mine.cutout()).isNull();
        assertThat(mine.budget()).isEqualTo(new Device.Budget(7, 4, 150, 256));
    }

    @Test
    void aFolderIsReadInOrderAndReplacesProfiles(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("a.json"), "[{\"id\": \"kiosk\", \"width\": 600, \"height\": 800}]");
        Files.writeString(folder.resolve("b.JSON"), "\uFEFF{\"id\": \"pixel-8\", \"like\": \"kiosk\",}");
        Files.writeString(folder.resolve("._a.json"), "junk");
        Files.writeString(folder.resolve("notes.txt"), "junk");

        assertThat(STANDARD.with(folder).named("pixel-8").width()).isEqualTo(600);
        assertThat(STANDARD.named("pixel-8").width()).isEqualTo(1080);

        Files.writeString(folder.resolve("c.json"), "{\"id\":");
        assertThatThrownBy(() -> STANDARD.with(folder)).hasMessageStartingWith("c.json: Not valid JSON");
        assertThatThrownBy(() -> STANDARD.with(folder.resolve("gone.json")))
                .hasMessage("gone.json: there is no such file or folder.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [3] | Device 1: expected an object
            {'like': 'pixel-8'} | Device 1: the field 'id' is missing
            {'id': 'My phone', 'like': 'pixel-8'} | 'id' must be up to 64 small letters
            {'id': 'a', 'width': 100} | Device 'a': the field 'height' is missing
            {'id': 'a', 'widht': 100} | Did you mean 'width'?
            {'id': 'a', 'like': 'pixel8'} | Device 'a', like: There is no device 'pixel8'. Did you mean 'pixel-8'?
            {'id': 'a', 'like': 'pixel-8', 'width': 500.5} | 'width' must be a whole number from 16 to 8192
            {'id': 'a', 'like': 'pixel-8', 'density': 0} | 'density' must be a number from 0.25 to 8
            {'id': 'a', 'like': 'pixel-8', 'kind': 'fone'} | Did you mean 'phone'?
            {'id': 'a', 'like': 'pixel-8', 'safeArea': {'top': 2000, 'bottom': 400}} | safeArea: 'bottom' must be
            {'id': 'a', 'like': 'pixel-8', 'cutout': {'left': 1075, 'width': 9, 'height': 9}} | cutout: 'left' must be
            {'id': 'a', 'like': 'pixel-8', 'budget': {'overdraw': -1}} | budget: 'overdraw' must be a number from 0 to
            [{'id': 'a', 'like': 'pixel-8'}, {'id': 'a', 'like': 'pixel-8'}] | two profiles have this id
            """)
    void aWrongProfileNamesThePlaceAndTheCause(String json, String message) {
        assertThatThrownBy(() -> with(json))
                .isInstanceOf(EffectException.class)
                .hasMessageContaining(message.replace('\'', '"'));
    }
}
