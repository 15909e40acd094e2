package io.embercast.client;

import tools.jackson.databind.JsonNode;

/**
 * What came of a scenario.
 *
 * @param outcomes one for each check on each device, with {@code device}, {@code check}, {@code passed} and {@code message}
 * @param zip holds {@code junit.xml}, {@code report.html} and the screenshots
 */
@SuppressWarnings("ArrayRecordComponent") // Runs are not compared.
public record TestRun(boolean passed, JsonNode outcomes, byte[] zip) {}
