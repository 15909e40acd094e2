package io.embercast.server.manual;

import static io.embercast.server.manual.Reference.code;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.Descriptors.GenericDescriptor;
import io.embercast.protocol.v1.LiveProto;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Writes the live protocol as a page: its shape from the generated descriptors, and its words from the files' comments. */
class ProtocolReferenceTest {
    private static final String FOLDER = "protocol/src/main/proto/";
    private static final Pattern TYPE = Pattern.compile("^(?:message|enum) (\\w+) \\{");
    private static final Pattern MEMBER = Pattern.compile("(\\w+) = \\d+;$");

    /** By {@code Type} and {@code Type.member}. The one that opens a file is under the file's name. */
    private final Map<String, String> comments = new HashMap<>();

    @Test
    void thePageIsThatOfTheProtoFiles() throws IOException {
        FileDescriptor live = LiveProto.getDescriptor();
        List<FileDescriptor> files = withImports(live).distinct().toList();
        for (FileDescriptor file : files) {
            readComments(file);
        }
        Reference page = new Reference("Live protocol", "the .proto files")
                .block(commentOn(live.getName()))
                .block(
                        "[The API](api.md#the-live-socket) describes flow control, and the [clients](sdk.md) speak all of this.");
        for (FileDescriptor file : files) {
            page.block("## " + Path.of(file.getName()).getFileName())
                    .block("From [%s](../%s).".formatted(file.getName(), FOLDER + file.getName()));
            file.getMessageTypes()
                    .forEach(type -> open(type, page)
                            .block(type.getRealOneofs().isEmpty() ? "" : "It holds one of these.")
                            .table(
                                    List.of("Field", "Number", "Type", ""),
                                    type.getFields().stream()
                                            .map(it -> List.of(
                                                    code(it.getName()),
                                                    "" + it.getNumber(),
                                                    typeOf(it),
                                                    commentOn(type.getName() + "." + it.getName())))));
            file.getEnumTypes()
                    .forEach(type -> open(type, page)
                            .table(
                                    List.of("Value", "Number", ""),
                                    type.getValues().stream()
                                            .map(it -> List.of(
                                                    code(it.getName()),
                                                    "" + it.getNumber(),
                                                    commentOn(type.getName() + "." + it.getName())))));
        }
        page.assertIs("protocol.md");
    }

    private static Stream<FileDescriptor> withImports(FileDescriptor file) {
        return Stream.concat(
                Stream.of(file), file.getDependencies().stream().flatMap(ProtocolReferenceTest::withImports));
    }

    /** It relies on the layout that {@code buf format} gives. */
    private void readComments(FileDescriptor file) throws IOException {
        StringBuilder comment = new StringBuilder();
        String owner = "";
        for (String line : Files.readAllLines(Page.ROOT.resolve(FOLDER + file.getName()))) {
            if (line.strip().startsWith("//")) {
                comment.append(line.replaceFirst("^\\s*// ?", "")).append('\n');
                continue;
            }
            Matcher type = TYPE.matcher(line);
            Matcher member = MEMBER.matcher(line);
            if (type.find()) {
                owner = type.group(1);
                comments.put(owner, comment.toString());
            } else if (member.find()) {
                comments.put(owner + "." + member.group(1), comment.toString());
            } else if (line.startsWith("syntax")) {
                comments.put(file.getName(), comment.toString());
            }
            comment.setLength(0);
        }
    }

    private String commentOn(String name) {
        assertThat(comments).containsKey(name);
        return comments.get(name).strip();
    }

    private Reference open(GenericDescriptor type, Reference page) {
        return page.block("### " + type.getName()).block(commentOn(type.getName()));
    }

    private static String typeOf(FieldDescriptor field) {
        if (field.isMapField()) {
            Descriptor entry = field.getMessageType();
            return "map from " + typeOf(entry.findFieldByName("key")) + " to " + typeOf(entry.findFieldByName("value"));
        }
        String label = field.isRepeated() ? "repeated " : field.toProto().getProto3Optional() ? "optional " : "";
        return label
                + switch (field.getJavaType()) {
                    case MESSAGE ->
                        Reference.link(
                                field.getMessageType().getName(),
                                field.getMessageType().getName());
                    case ENUM ->
                        Reference.link(
                                field.getEnumType().getName(),
                                field.getEnumType().getName());
                    default -> field.getType().name().toLowerCase(Locale.ROOT);
                };
    }
}
