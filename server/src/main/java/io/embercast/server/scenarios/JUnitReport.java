package io.embercast.server.scenarios;

import io.embercast.graph.scenarios.Outcome;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** A suite for each scenario, with a case for each check on each device. */
final class JUnitReport {
    private static final Pattern NOT_XML =
            Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

    private final XMLStreamWriter xml;

    private JUnitReport(XMLStreamWriter xml) {
        this.xml = xml;
    }

    static void write(List<Result> results, Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
            xml.writeStartDocument("UTF-8", "1.0");
            JUnitReport report = new JUnitReport(xml);
            report.startCounted("testsuites", "embercast", results);
            for (Result result : results) {
                report.suite(result);
            }
            xml.writeEndDocument();
            xml.flush();
        } catch (XMLStreamException failure) {
            throw new IOException("Cannot write " + file + ".", failure);
        }
    }

    private void suite(Result result) throws XMLStreamException {
        startCounted("testsuite", result.name(), List.of(result));
        if (!result.error().isEmpty()) {
            testCase(result.name(), "the scenario can be played", "error", result.error());
        }
        for (Outcome outcome : result.outcomes()) {
            testCase(
                    result.name() + "." + outcome.device(),
                    outcome.title(),
                    outcome.passed() ? "" : "failure",
                    outcome.message());
        }
        xml.writeEndElement();
    }

    private void startCounted(String element, String name, List<Result> results) throws XMLStreamException {
        long errors = results.stream().filter(it -> !it.error().isEmpty()).count();
        start(element, "name", name);
        xml.writeAttribute(
                "tests",
                String.valueOf(errors
                        + results.stream().mapToInt(it -> it.outcomes().size()).sum()));
        xml.writeAttribute(
                "failures",
                String.valueOf(results.stream().mapToLong(Result::failures).sum()));
        xml.writeAttribute("errors", String.valueOf(errors));
        xml.writeAttribute(
                "time",
                String.format(
                        Locale.ROOT,
                        "%.3f",
                        results.stream().mapToDouble(Result::seconds).sum()));
    }

    private void testCase(String className, String name, String fault, String message) throws XMLStreamException {
        start("testcase", "classname", className);
        xml.writeAttribute("name", legal(name));
        if (!fault.isEmpty()) {
            start(fault, "message", message);
            xml.writeCharacters(legal(message));
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }

    private void start(String element, String attribute, String value) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
        xml.writeAttribute(attribute, legal(value));
    }

    private static String legal(String text) {
        return NOT_XML.matcher(text).replaceAll("\uFFFD");
    }
}
