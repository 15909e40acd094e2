package io.embercast.vdb.files;

import io.embercast.vdb.points.AttributeType;
import io.embercast.vdb.points.Codec;
import io.embercast.vdb.points.PointAttribute;
import io.embercast.vdb.points.PointGrid;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Points as lines of text. A first line may name the columns: {@code x}, {@code y} and {@code z} are the position, and
 * {@code v.0}, {@code v.1} and so on are the numbers of one attribute. Without it, the first three are the position.
 *
 * @param positions x, y and z of each point
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
public record PointTable(double[] positions, Map<String, PointAttribute> attributes) {
    private static final List<String> AXES = List.of("x", "y", "z");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern QUOTED = Pattern.compile("^\"|\"$");

    /** Columns are parted by commas, semicolons or blanks. Empty lines, and those that start with #, are left out. */
    public static PointTable read(Path path) {
        List<String> lines = linesOf(path);
        List<String> names = new ArrayList<>();
        DoubleStream.Builder numbers = DoubleStream.builder();
        for (int i = 0; i < lines.size(); i++) {
            List<String> cells = cellsOf(lines.get(i).strip());
            if (!cells.isEmpty() && names.isEmpty()) {
                boolean isHeading = !NUMBER.matcher(cells.get(0)).matches();
                IntStream.range(0, cells.size())
                        .forEach(at ->
                                names.add(isHeading ? cells.get(at) : at < 3 ? AXES.get(at) : "column" + (at + 1)));
                if (isHeading) {
                    continue;
                }
            }
            if (!cells.isEmpty() && cells.size() != names.size()) {
                throw new VolumeException(path + ", line " + (i + 1) + ": expected " + names.size()
                        + " columns, but found " + cells.size());
            }
            for (String cell : cells) {
                if (!NUMBER.matcher(cell).matches()) {
                    throw new VolumeException(
                            path + ", line " + (i + 1) + ": " + Input.quote(cell) + " is not a number");
                }
                numbers.add(Double.parseDouble(cell));
            }
        }
        return of(path, names, numbers.build().toArray());
    }

    private static List<String> linesOf(Path path) {
        byte[] bytes = Input.with(path, path.toString(), in -> in.bytes(in.size()));
        boolean isWide = bytes.length > 1 && (bytes[0] & 0xff) + (bytes[1] & 0xff) == 0xff + 0xfe;
        return new String(bytes, isWide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
                .replace("\ufeff", "")
                .lines()
                .toList();
    }

    /** Where semicolons part the columns, a comma is the decimal point. */
    private static List<String> cellsOf(String line) {
        if (line.matches("[,;\\s]*|#.*")) {
            return List.of();
        }
        String[] cells = line.contains(";")
                ? line.replace(',', '.').split(";", -1)
                : line.split(line.contains(",") ? "," : "\\s+", -1);
        return Arrays.stream(cells)
                .map(cell -> QUOTED.matcher(cell.strip()).replaceAll(""))
                .toList();
    }

    private static PointTable of(Path path, List<String> names, double[] numbers) {
        List<String> lowered =
                names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
        if (!lowered.containsAll(AXES)) {
            throw new VolumeException(path + ": points need the columns x, y and z, but the first line has "
                    + Input.quote(String.join(", ", names)));
        }
        int rows = numbers.length / names.size();
        int[] axes = AXES.stream().mapToInt(lowered::indexOf).toArray();
        double[] positions = new double[3 * rows];
        Arrays.setAll(positions, i -> numbers[i / 3 * names.size() + axes[i % 3]]);
        Map<String, PointAttribute> attributes = new LinkedHashMap<>();
        IntStream.range(0, names.size())
                .filter(column -> !AXES.contains(lowered.get(column)))
                .boxed()
                .collect(Collectors.groupingBy(
                        column -> names.get(column).replaceFirst("\\.\\w+$", ""),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((name, columns) -> {
                    AttributeType type = columns.size() == 3 ? AttributeType.VEC3 : AttributeType.FLOAT;
                    attributes.put(
                            name,
                            PointAttribute.of(
                                    type,
                                    columns.size() / type.components(),
                                    rows,
                                    (row, element, target) -> Arrays.setAll(
                                            target, i -> numbers[row * names.size() + columns.get(element + i)])));
                });
        return new PointTable(positions, attributes);
    }

    /** Writes CSV, with a column of 0 and 1 for each group. The file is replaced once the new one is whole. */
    public static void write(Path path, PointGrid points) {
        Map<String, IntFunction<Object>> columns = new LinkedHashMap<>();
        AXES.forEach(axis ->
                columns.put(axis, point -> (float) points.position(point).toArray()[AXES.indexOf(axis)]));
        points.attributes().forEach((name, attribute) -> {
            if (attribute.type().codec() == Codec.STRING) {
                columns.put(name, point -> quoted(points.text(name, point)));
            } else if (!name.equals(PointGrid.POSITION)) {
                IntStream.range(0, attribute.width())
                        .forEach(i -> columns.put(
                                attribute.width() == 1 ? name : name + "." + i,
                                point -> shortest(attribute.get(point, i))));
            }
        });
        points.groups().forEach((name, members) -> columns.put("group:" + name, point -> members.get(point) ? 1 : 0));
        NewFile.write(path, file -> {
            file.appendLines(
                    1,
                    i -> columns.keySet().stream()
                            .map(name -> name.matches("[\\w.:|]+") ? name : quoted(name))
                            .collect(Collectors.joining(",")));
            file.appendLines(
                    points.count(),
                    point -> columns.values().stream()
                            .map(column -> column.apply(point).toString())
                            .collect(Collectors.joining(",")));
        });
    }

    private static String quoted(String text) {
        return '"' + text.replace("\"", "\"\"") + '"';
    }

    private static String shortest(double number) {
        return number == (double) (long) number
                ? Long.toString((long) number)
                : number == (float) number ? Float.toString((float) number) : Double.toString(number);
    }
}
