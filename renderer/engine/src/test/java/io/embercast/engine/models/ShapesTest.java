package io.embercast.engine.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.embercast.graph.plan.ModelResource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShapesTest {
    /** By the divergence theorem, which gives the volume only for a closed surface that faces outwards. */
    @ParameterizedTest
    @CsvSource({
        "BOX, 1 2 3, 6",
        "SPHERE, 2, 33.510",
        "CYLINDER, 1 1 2, 6.283",
        "CYLINDER, 1 0 3, 3.142",
        "TORUS, 2 0.5, 9.870",
        "POLYLINE, 0.5 0 0 0 0 2 0 0 2 0 3 2 0 3 2 4, 7.069",
        "POLYLINE, 0.5 0 0 0 2 0 0 2 2 0 0 2 0 0 0 0, 6.283"
    })
    void eachHoldsItsVolumeWithNormalsOutwards(ModelResource.Shape shape, String lengths, double expected) {
        List<Float> numbers =
                Arrays.stream(lengths.split(" ", -1)).map(Float::valueOf).toList();
        Geometry geometry = Shapes.of(new ModelResource.Shaped(shape, numbers, 96))
                .primitives()
                .get(0)
                .geometry();
        float[] positions = geometry.get(Geometry.Attribute.POSITION);
        int[] indices = geometry.indices();
        double volume = 0;
        double leastAgreement = 1;
        for (int i = 0; i < indices.length; i += 3) {
            Vector3d origin = Frames.at(positions, indices[i]);
            Vector3d area = Frames.at(positions, indices[i + 1])
                    .sub(origin)
                    .cross(Frames.at(positions, indices[i + 2]).sub(origin));
            volume += origin.add(1, 2, 3).dot(area) / 6;
            Vector3d normal = Frames.at(geometry.get(Geometry.Attribute.NORMAL), indices[i]);
            leastAgreement = Math.min(leastAgreement, area.normalize().dot(normal));
        }
        assertThat(volume).isCloseTo(expected, withinPercentage(0.5));
        assertThat(leastAgreement).isGreaterThan(0.99);
    }

    @Test
    void aTubeThroughPointsOnACircleHasTheNormalsOfATorus() {
        List<Float> numbers = new ArrayList<>(List.of(0.5f));
        for (int i = 0; i <= 24; i++) {
            double angle = Math.toRadians(15 * (i % 24));
            numbers.addAll(List.of(2 * (float) Math.cos(angle), 0f, 2 * (float) Math.sin(angle)));
        }
        Geometry geometry = Shapes.of(new ModelResource.Shaped(ModelResource.Shape.POLYLINE, numbers, 12))
                .primitives()
                .get(0)
                .geometry();
        for (int vertex : geometry.indices()) {
            Vector3d position = Frames.at(geometry.get(Geometry.Attribute.POSITION), vertex);
            Vector3d outwards = position.sub(new Vector3d(position.x, 0, position.z).normalize(2));
            assertThat(outwards.angle(Frames.at(geometry.get(Geometry.Attribute.NORMAL), vertex)))
                    .isLessThan(0.01);
        }
    }

    @Test
    void aClipLoopsHoldsAndRunsBackwards() {
        assertThat(new ModelResource.Stored("m", "", 2, 1, true).clipSecondsAt(3, 3))
                .isEqualTo(1);
        assertThat(new ModelResource.Stored("m", "", 2, 1, false).clipSecondsAt(3, 3))
                .isEqualTo(3);
        assertThat(new ModelResource.Stored("m", "", 2, 1, false).speedAt(3, 3)).isZero();
        assertThat(new ModelResource.Stored("m", "", -1, 0, false).clipSecondsAt(1, 3))
                .isEqualTo(2);
    }
}
