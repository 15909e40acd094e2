package io.embercast.server.cli;

import io.embercast.graph.compile.Signatures;
import io.embercast.graph.document.JsonText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "nodes", description = "Prints the catalogue of node types, as JSON.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class NodesCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        spec.commandLine().getOut().println(JsonText.pretty(Signatures.catalogue()));
    }
}
