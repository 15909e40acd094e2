package io.embercast.graph.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.embercast.graph.Effects;
import io.embercast.graph.problems.EffectException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EffectJsonTest {
    private static final Effect SPARKS = Effects.contract("sparks");

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsAFileAsPeopleSaveIt(String encoding) {
        String text = EffectJson.write(SPARKS)
                .replace("\"seed\": 1,", "\"seed\": 1, // größer\n /* why */")
                .replace("\"=fall\"]", "\"=fall\",]")
                .replace("\n", "\r\n");
        assertThat(EffectJson.read(text.getBytes(Charset.forName(encoding)))).isEqualTo(SPARKS);
        assertThat(EffectJson.read(("\uFEFF" + text).getBytes(Charset.forName(encoding))))
                .isEqualTo(SPARKS);
    }

    @Test
    void aLegacyCodePageIsRefusedByLine() {
        assertThatThrownBy(() -> EffectJson.read("{\n\"name\": \"größe\"}".getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContaining("line 2 is not UTF-8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
                    ~~; there is nothing in it
                    {"format": 1, "nodes": {; line 1, column 25
                    {"format": 1, "nodes": {}} {}; more text after the end
                    {"format": 1, "nodes": {"a": {"type": "sin"}, "a": {"type": "cos"}}}; Duplicate
                    {"format": 2, "future": 1}; has format 2, and this release reads format 1
                    {"nodes": {}}; the field "format" is missing
                    {"format": 1, "node": {}}; Did you mean "nodes"?
                    {"format": 1, "nodes": []}; "nodes" must be an object
                    {"format": 1, "seed": 1.5, "nodes": {}}; "seed" must be a whole number
                    {"format": 1, "nodes": {"a": {"type": "sin", "input": {}}}}; Node "a": there is no field "input". Did you mean "inputs"?
                    [1]; expected an object
                    """)
    void refusesWithThePlaceAndTheCause(String text, String message) {
        assertThatThrownBy(() -> EffectJson.read(text.getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(EffectException.class)
                .hasMessageContaining(message);
    }
}
