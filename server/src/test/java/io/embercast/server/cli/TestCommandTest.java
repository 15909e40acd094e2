package io.embercast.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

class TestCommandTest {
    private static final String EFFECT = """
            {"format": 1, "parameters": {"tint": {"type": "color", "value": "#ffffff"}, "many": {"type": "float", "value": 100}},
             "nodes": {
              "cast": {"type": "externalEvent"},
              "mouth": {"type": "externalSignal"},
              "dots": {"type": "particleSystem", "inputs": {"emit": ["=onTap"], "initialize": ["=scatter"], "output": ["=quads"]}},
              "onTap": {"type": "emitBurst", "inputs": {"count": "=many", "on": "=touch.tap"}},
              "scatter": {"type": "setAttribute", "inputs": {"attribute": "position", "value": "=randomInSphere()"}},
              "quads": {"type": "outputQuad", "inputs": {"color": "=tint"}}}}
            """;
    private static final String TAP = """
            effect: tap.json
            devices: [iphone-15, pixel-8]
            scale: 0.25
            steps:
              - {at: 0.1, tap: [0.25, 0.75]}
              - {at: 0, expect: dots.count == 0}
              - at: 0.2
                screenshot: after
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeTheEffect() throws IOException {
        Files.writeString(folder.resolve("tap.json"), EFFECT);
    }

    private Path scenario(String text) throws IOException {
        return Files.writeString(folder.resolve("tap.scenario.yaml"), text);
    }

    private static String failure(Run run) {
        assertThat(run.exitCode()).as(run.out() + run.err()).isEqualTo(1);
        return run.out();
    }

    private Run test(Path scenario) {
        return Run.of("test", scenario, "--report", folder.resolve("report"));
    }

    @Test
    void aMissingBaselineFailsUntilItIsWrittenAndThenOnlyAChangeDoes() throws Exception {
        Path scenario = scenario(TAP);
        assertThat(failure(test(scenario))).contains("there is no baseline after.iphone-15.png", "2 passed, 2 failed");
        Run.of("test", folder, "--update").succeeds();
        BufferedImage baseline =
                ImageIO.read(folder.resolve("baselines/tap/after.iphone-15.png").toFile());
        assertThat(List.of(baseline.getWidth(), baseline.getHeight())).containsExactly(98, 213);

        scenario(TAP + "tolerance: {deltaE: 0}\n");
        for (int round = 0; round < 20; round++) {
            assertThat(Run.of("test", scenario, "--device", round % 2 == 0 ? "pixel-8,iphone-15" : "pixel-8")
                            .succeeds()
                            .out())
                    .contains(" 0 failed");
        }

        scenario(TAP);
        Files.writeString(folder.resolve("tap.json"), EFFECT.replace("#ffffff", "#fefefe"));
        test(scenario).succeeds();
        Files.writeString(folder.resolve("tap.json"), EFFECT.replace("#ffffff", "#fff0e0"));
        assertThat(failure(test(scenario))).contains("differ from the baseline");
        Files.writeString(folder.resolve("tap.json"), EFFECT.replace("100", "99"));
        assertThat(failure(test(scenario))).contains("differ from the baseline");
        assertThat(Files.readString(folder.resolve("report/report.html")))
                .contains("\"baselines\":\"iVBOR", "\"differences\":\"iVBOR");
        test(scenario(TAP + "tolerance: {share: 0.02}\n")).succeeds();
    }

    @Test
    void aMaskHidesItsOwnPartAndNoOther() throws Exception {
        String corner = """
                {"format": 1, "parameters": {"red": {"type": "float", "value": 0}}, "nodes": {"main": {"type": "scene",
                  "inputs": {"background": "=vec3(red * (screen.uv.x < 0.25 && screen.uv.y < 0.25), 0, 0)"}}}}""";
        Files.writeString(folder.resolve("tap.json"), corner);
        String text =
                "effect: tap.json\nscale: 0.05\nsteps:\n- {at: 0, set: {red: %s}, screenshot: {name: a, masks: [%s]}}\n";
        Run.of("test", scenario(text.formatted(0, "")), "--update").succeeds();
        test(scenario(text.formatted(1, "[0, 0, 0.25, 0.25]"))).succeeds();
        assertThat(failure(test(scenario(text.formatted(1, "[0, 0.75, 0.25, 1]")))))
                .contains("144 of 2160 pixels");
        assertThat(failure(test(scenario(text.formatted(1, "[0, 0, 1, 1]")))))
                .contains("masks cover the whole picture");
        Path halves = scenario(text.formatted(0, "[0, 0, 0.5, 1], [0.5, 0, 1, 1]"));
        assertThat(failure(Run.of("test", halves, "--update", "--report", folder.resolve("report"))))
                .contains("masks cover the whole picture");
    }

    @Test
    void failuresShowActualValuesInTheOutputAndInJUnitXml() throws Exception {
        Run run = test(scenario("""
                effect: tap.json
                devices: [{id: tiny, like: iphone-15, budget: {particles: 50}}]
                steps:
                  - {at: 0.1, tap: [0.25, 0.75], fire: cast, signals: {mouth: 0.5}, set: {many: 60}}
                  - {at: 0.1, expect: [touch.tap, cast, "device.size == vec2(1179, 2556)"]}
                  - {at: 0.2, expect: dots.count * 2 < mouth + 1 && touch.position.y > 0}
                  - {at: 0.2, budget: true}
                  - {at: 0.3, budget: {particles: 60}, rotate: landscape, expect: device.size.x == 2556}
                  - {at: 0.3, expect: '"</script>" == "\u00e9"'}
                """));
        assertThat(failure(run))
                .contains(
                        "step 3 at 0.2 s: expect dots.count * 2 <",
                        "dots.count * 2 is 120, mouth + 1 is 1.5, dots.count is 60, mouth is 0.5, touch.position.y is 0.75",
                        "particles is 60, over the budget of 50",
                        "5 passed, 3 failed");
        var xml = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("report/junit.xml").toFile());
        assertThat(xml.getElementsByTagName("testcase").getLength()).isEqualTo(8);
        assertThat(xml.getDocumentElement().getAttribute("failures")).isEqualTo("3");
        assertThat(((Element) xml.getElementsByTagName("failure").item(0)).getAttribute("message"))
                .contains("dots.count is 60");
        assertThat(Files.readString(folder.resolve("report/report.html"))).containsOnlyOnce("</script>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {at: 1, tapp: [0, 0]}                   | Step 2: there is no field "tapp". Did you mean "tap"?
            {at: 1}                                 | Step 2: it has a time, and nothing to do or check
            {tap: [0, 0]}                           | Step 2: the field "at" is missing
            {at: 1, tap: [200, 300]}                | Step 2: "tap" must be [x, y], each from 0 to 1
            {at: 1, expect: dot.count > 0}          | Step 2: Formula "dot.count > 0", column 1
            {at: 1, expect: dots.count}             | Step 2: "dots.count" is not true or false
            {at: 1, expect: dots.count >}           | Step 2, formula "dots.count >", column 13: expected a value
            {at: 1, fire: casd}                     | Step 2: the effect has no externalEvent called "casd"
            {at: 1, set: {mamy: 1}}                 | Did you mean "many"?
            {at: 1, set: {many: [1, 2]}}            | Step 2: Parameter "many": expected float
            {at: 1, screenshot: ../up}              | Step 2, screenshot: "name" must be up to 60 letters
            {at: 1, screenshot: FIRST}              | Step 2: another screenshot is called "FIRST"
            {at: 1, budget: true}                   | Step 2: a budget needs "devices"
            {at: 1, at: 2}                          | line 4, column 11: a key must be a word that stands once
            expect: !cast                           | line 4, column 11: put quotes round a formula
            set: #ff0000                            | Put quotes round a colour
            &a [*a]                                 | nested too deeply
            """)
    void aWrongScenarioNamesTheStepAndTheCause(String step, String message) throws IOException {
        Path scenario = scenario("effect: tap.json\nsteps:\n- {at: 0, screenshot: first}\n- " + step + "\n");
        assertThat(Run.of("test", scenario).fails(1)).contains(scenario + ": ", message);
    }

    @Test
    void aValueOfATakeThatTheEffectRefusesFails() throws IOException {
        String take = "\"takes\": {\"try\": {\"steps\": [{\"at\": 0.1, \"set\": {\"many\": -5}}]}}, \"nodes\"";
        Files.writeString(
                folder.resolve("tap.json"),
                EFFECT.replace("{\"emit\"", "{\"capacity\": \"=many\", \"emit\"")
                        .replace("\"nodes\"", take));
        Path scenario = scenario("effect: tap.json\ntake: try\nsteps:\n- {at: 0.2, expect: time > 0}\n");
        assertThat(Run.of("test", scenario).fails(1)).contains("A value that is set by 0.2 s", "capacity");
    }

    @Test
    void oneThatCannotBePlayedFailsAndTheRestStillRun() throws IOException {
        Path empty = Files.writeString(folder.resolve("a.scenario.json"), "{\"effect\": \"tap.json\", \"steps\": []}");
        byte[] fromNotepad =
                "\ufeffeffect: .\\tap.json\r\nsteps:\r\n- &first {at: 0, expect: many == 100}\r\n-\u00a0{<<: *first, at:\u00a0.5}\r\n"
                        .getBytes(StandardCharsets.UTF_16LE);
        Files.write(folder.resolve("b.scenario.yml"), fromNotepad);
        Run run = test(folder);
        assertThat(failure(run)).contains("2 passed, 0 failed");
        assertThat(run.err()).contains(empty + ": The scenario: it checks nothing");
        assertThat(Files.readString(folder.resolve("report/junit.xml"))).contains("errors=\"1\"");
    }

    @Test
    void renderAndProbeTakeADeviceAndATake() throws IOException {
        Path effect = Files.writeString(folder.resolve("taken.json"), EFFECT.replace("\"nodes\"", """
                "takes": {"try": {"duration": 1, "steps": [{"at": 0.1, "set": {"many": 7}}, {"at": 0.2, "tap": [0, 0]}]}}, "nodes\""""));
        assertThat(Run.of(
                                "probe",
                                effect,
                                "--time=0.5",
                                "--take=try",
                                "--device=pixel-8",
                                "--landscape",
                                "dots.count",
                                "device.size")
                        .json())
                .hasToString("[7,[2400,1080]]");
        Run.of("render", effect, "--device=iphone-se", "--out", folder.resolve("se.png"))
                .succeeds();
        assertThat(ImageIO.read(folder.resolve("se.png").toFile()).getHeight()).isEqualTo(1334);
        Run.of("volume", "particles", effect, folder.resolve("dots.csv"), "--time=0.5", "--take=try")
                .succeeds();
        assertThat(Files.readAllLines(folder.resolve("dots.csv"))).hasSize(1 + 7);
        assertThat(Run.of("probe", effect, "--device=pixel8", "time").fails(1)).contains("\"pixel-8\"?");
    }
}
