package io.embercast.server.cli;

import io.embercast.graph.document.JsonText;
import io.embercast.graph.nodes.Catalogue;
import io.embercast.graph.schema.EffectSchema;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "schema", description = "Prints a JSON Schema of effect files, for outside editors.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SchemaCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() {
        spec.commandLine().getOut().println(JsonText.pretty(EffectSchema.of(Catalogue.standard())));
        return 0;
    }
}
