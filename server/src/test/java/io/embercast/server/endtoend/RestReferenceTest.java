package io.embercast.server.endtoend;

import io.embercast.server.manual.RestReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedServer.class)
class RestReferenceTest {
    @Test
    void thePageIsThatOfTheServersOpenApiDocument(ServerProcess server) throws Exception {
        var request = new Rest(server).anonymous("/v3/api-docs").header("Authorization", "Bearer " + server.token);
        RestReference.of(Rest.send(request).expect(200).json()).assertIs("rest.md");
    }
}
