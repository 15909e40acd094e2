import { create, fromBinary, type MessageInitShape, toBinary } from "@bufbuild/protobuf";
import { type ClientMessage, ClientMessageSchema, ServerMessageSchema } from "../../src/generated/embercast/v1/live_pb";
import { LiveSession } from "../../src/sdk/live-session";
import type { WebSocketLike } from "../../src/sdk/live-socket";

type Sent = ClientMessage["message"];

/** The server's end of one connection, driven by the test. */
export class FakeSocket extends EventTarget {
  binaryType = "blob";
  readyState = 1;
  readonly sentBytes: Uint8Array[] = [];

  send(data: Uint8Array): void {
    this.sentBytes.push(data);
  }

  close(): void {
    this.readyState = 3;
  }

  /** What the client has sent of one kind. */
  sent<Case extends Sent["case"]>(kind: Case) {
    return this.sentBytes
      .map((bytes) => fromBinary(ClientMessageSchema, bytes).message)
      .filter((message) => message.case === kind)
      .map((message) => message.value as Extract<Sent, { case: Case }>["value"]);
  }

  deliver(message: MessageInitShape<typeof ServerMessageSchema>["message"]): void {
    this.deliverBytes(toBinary(ServerMessageSchema, create(ServerMessageSchema, { message })));
  }

  deliverBytes(bytes: Uint8Array): void {
    this.dispatchEvent(Object.assign(new Event("message"), { data: new Uint8Array(bytes).buffer }));
  }

  greet(revision = 1, effect: object = { format: 1, nodes: {} }): this {
    this.deliver({ case: "snapshot", value: { revision, effectJson: JSON.stringify(effect) } });
    return this;
  }

  hangUp(code = 1006): void {
    this.close();
    this.dispatchEvent(Object.assign(new Event("close"), { code }));
  }
}

export class FakeServer {
  readonly sockets: FakeSocket[] = [];
  probe: () => Promise<unknown> = () => Promise.resolve();
  readonly session = new LiveSession({
    openSocket: () => {
      this.sockets.push(new FakeSocket());
      return this.socket as unknown as WebSocketLike;
    },
    probe: () => this.probe(),
  });

  /** The newest connection. */
  get socket(): FakeSocket {
    return this.sockets.at(-1) as FakeSocket;
  }
}
