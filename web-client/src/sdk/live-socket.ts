import { create, fromBinary, type MessageInitShape, toBinary } from "@bufbuild/protobuf";
import { ClientMessageSchema, type ServerMessage, ServerMessageSchema } from "../generated/embercast/v1/live_pb";

/** The part of a WebSocket that the client uses. A browser's has it, and so has the `ws` package's. */
export interface WebSocketLike {
  binaryType: string;
  readonly readyState: number;
  send(data: Uint8Array<ArrayBuffer>): void;
  close(): void;
  addEventListener(type: "message", listener: (event: { data: unknown }) => void): void;
  addEventListener(type: "close", listener: (event: { code: number }) => void): void;
  addEventListener(type: "error", listener: () => void): void;
}

export type Outgoing = NonNullable<MessageInitShape<typeof ClientMessageSchema>["message"]>;
export type Incoming = ServerMessage["message"];

interface Handlers {
  onMessage(message: Incoming): void;
  /** Called once at most, and not after `close`. There is no code when this end gave up. */
  onLost(closeCode?: number): void;
}

const OPEN = 1;
const PING_INTERVAL_MILLISECONDS = 1000;
/** Counted in pings and not in seconds, since a hidden tab's timers may fire only once a minute. */
const MAX_SILENT_PINGS = 5;

/** One connection to the server: protobuf both ways, and pings that find a link that died without a word. */
export class LiveSocket {
  readonly #socket: WebSocketLike;
  readonly #handlers: Handlers;
  readonly #pingTimer = setInterval(() => this.#ping(), PING_INTERVAL_MILLISECONDS);
  #silentPings = 0;
  #closed = false;

  constructor(socket: WebSocketLike, handlers: Handlers) {
    this.#socket = socket;
    this.#handlers = handlers;
    socket.binaryType = "arraybuffer";
    socket.addEventListener("message", ({ data }) => this.#receive(data as ArrayBuffer));
    socket.addEventListener("close", ({ code }) => this.#lose(code));
    socket.addEventListener("error", () => this.#lose());
  }

  /** Drops the message unless the connection is open. */
  send(message: Outgoing): void {
    if (!this.#closed && this.#socket.readyState === OPEN) {
      this.#socket.send(toBinary(ClientMessageSchema, create(ClientMessageSchema, { message })));
    }
  }

  close(): void {
    this.#closed = true;
    clearInterval(this.#pingTimer);
    this.#socket.close();
  }

  #receive(data: ArrayBuffer): void {
    if (this.#closed) {
      return;
    }
    this.#silentPings = 0;
    let message: Incoming;
    try {
      message = fromBinary(ServerMessageSchema, new Uint8Array(data)).message;
    } catch {
      // It may have been a Change, so only a new Snapshot makes the document certain again.
      this.#lose();
      return;
    }
    this.#handlers.onMessage(message);
  }

  #ping(): void {
    if (++this.#silentPings > MAX_SILENT_PINGS) {
      this.#lose();
    } else {
      this.send({ case: "ping", value: { stamp: performance.now() } });
    }
  }

  #lose(closeCode?: number): void {
    if (!this.#closed) {
      this.close();
      this.#handlers.onLost(closeCode);
    }
  }
}
