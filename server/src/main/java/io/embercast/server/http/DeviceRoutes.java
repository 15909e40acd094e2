package io.embercast.server.http;

import io.embercast.protocol.v1.DeviceReport;
import io.embercast.server.rooms.ConnectedDevices;
import io.embercast.server.sessions.Sessions;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Sessions")
class DeviceRoutes {
    @Schema(description = "A device leaves the list when it has been silent for 5 s")
    record ConnectedDevice(
            int id,
            String name,
            int width,
            int height,
            String codec,
            boolean motion,
            float framesPerSecond,
            float decodeMilliseconds,
            float latencyMilliseconds,
            float bitsPerSecond) {}

    private final Sessions sessions;

    DeviceRoutes(Sessions sessions) {
        this.sessions = sessions;
    }

    @GetMapping("/api/v1/sessions/{id}/devices")
    @Operation(summary = "List the connected devices, with the figures that they report")
    List<ConnectedDevice> listConnectedDevices(@PathVariable String id) {
        return sessions.get(id).room().devices().stream()
                .map(DeviceRoutes::describe)
                .toList();
    }

    private static ConnectedDevice describe(ConnectedDevices.Entry entry) {
        DeviceReport report = entry.report();
        String codec = switch (report.getCodec()) {
            case CODEC_H264 -> "H.264";
            case CODEC_VP8 -> "VP8";
            case CODEC_AV1 -> "AV1";
            case CODEC_JPEG -> "JPEG";
            default -> "";
        };
        return new ConnectedDevice(
                entry.id(),
                report.getName(),
                report.getWidth(),
                report.getHeight(),
                codec,
                report.getMotion(),
                report.getFramesPerSecond(),
                report.getDecodeMilliseconds(),
                report.getLatencyMilliseconds(),
                report.getBitsPerSecond());
    }
}
