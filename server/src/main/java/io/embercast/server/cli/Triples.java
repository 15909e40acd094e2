package io.embercast.server.cli;

import io.embercast.graph.problems.Words;
import io.embercast.vdb.Vec3;
import java.util.Arrays;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads three numbers from one word of the command line, as in {@code 1.5,2,3}. One number stands for all three. */
final class Triples implements ITypeConverter<Vec3> {
    static final String LABEL = "X,Y,Z";

    @Override
    public Vec3 convert(String word) {
        try {
            double[] numbers = Arrays.stream(word.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            if ((numbers.length == 1 || numbers.length == 3)
                    && Arrays.stream(numbers).allMatch(Double::isFinite)) {
                return new Vec3(numbers[0], numbers[1 % numbers.length], numbers[2 % numbers.length]);
            }
        } catch (NumberFormatException notANumber) {
            // It gets the same message as a wrong count.
        }
        throw new TypeConversionException(
                "expected one number, or three as in 1.5,2,3, but found " + Words.quote(word));
    }
}
