package io.embercast.graph.devices;

import io.embercast.graph.document.JsonFields;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Device profiles by id. Immutable. A profile that is added replaces an earlier one of the same id. */
public final class Devices {
    private static final long LARGEST_FILE_BYTES = 1 << 20;
    private static final Devices STANDARD = new Devices(Map.of()).with(builtIn());

    private final Map<String, Device> byId;

    private Devices(Map<String, Device> byId) {
        this.byId = byId;
    }

    public static Devices standard() {
        return STANDARD;
    }

    private static JsonNode builtIn() {
        try (InputStream file = Objects.requireNonNull(Devices.class.getResourceAsStream("devices.json"))) {
            return JsonText.parse(file.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Adds a list of profiles, or a single one. */
    public Devices with(JsonNode profiles) {
        var more = new Devices(new LinkedHashMap<>(byId));
        Set<String> added = new HashSet<>();
        for (JsonNode profile : profiles.isArray() ? profiles : List.of(profiles)) {
            JsonNode id = profile.path("id");
            String place = "Device " + (id.isString() ? Words.quote(id.stringValue()) : added.size() + 1);
            Device device = DeviceJson.read(more.filledIn(profile, place), place);
            if (!added.add(device.id())) {
                throw new EffectException("bad-document", place + ": two profiles have this id.");
            }
            more.byId.put(device.id(), device);
        }
        return more;
    }

    private JsonNode filledIn(JsonNode profile, String place) {
        if (!(profile instanceof ObjectNode fields) || !fields.hasNonNull("like")) {
            return profile;
        }
        JsonNode like = fields.get("like");
        try {
            return DeviceJson.over(named(like.isString() ? like.stringValue() : JsonFields.describe(like)), fields);
        } catch (EffectException unknown) {
            throw unknown.within(place + ", like");
        }
    }

    /** Adds the profiles in a file, or in a folder's `.json` files in the order of their names. */
    public Devices with(Path fileOrFolder) {
        String name = String.valueOf(fileOrFolder.getFileName());
        try {
            return Files.isDirectory(fileOrFolder) ? withFolder(fileOrFolder) : withFile(fileOrFolder, name);
        } catch (IOException e) {
            String cause = Files.notExists(fileOrFolder)
                    ? "there is no such file or folder."
                    : e instanceof AccessDeniedException ? "there is no permission to read it." : "it cannot be read.";
            throw new EffectException("bad-document", name + ": " + cause);
        }
    }

    private Devices withFolder(Path folder) throws IOException {
        Devices devices = this;
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path file : entries.filter(Devices::isProfileFile).sorted().toList()) {
                devices = devices.with(file);
            }
        }
        return devices;
    }

    /** Editors and macOS leave hidden files beside the real ones. */
    private static boolean isProfileFile(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return name.endsWith(".json") && !name.startsWith(".") && Files.isRegularFile(file);
    }

    private Devices withFile(Path file, String name) throws IOException {
        try {
            if (Files.size(file) > LARGEST_FILE_BYTES) {
                throw new EffectException("bad-document", "A file of profiles may hold 1 MiB at most.");
            }
            return with(JsonText.parse(Files.readAllBytes(file)));
        } catch (EffectException wrong) {
            throw wrong.within(name);
        }
    }

    public Device named(String id) {
        Device device = byId.get(id);
        if (device == null) {
            throw new EffectException(
                    "unknown-device", "There is no device " + Words.quote(id) + "." + Words.suggest(id, byId.keySet()));
        }
        return device;
    }

    public List<Device> all() {
        return List.copyOf(byId.values());
    }

    /** A list that {@link #with(JsonNode)} reads. */
    public JsonNode toJson() {
        return toJson(all());
    }

    public static JsonNode toJson(List<Device> devices) {
        return JsonNodeFactory.instance
                .arrayNode()
                .addAll(devices.stream().map(DeviceJson::write).toList());
    }
}
