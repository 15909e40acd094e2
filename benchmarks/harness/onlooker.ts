import { randomBytes } from "node:crypto";
import { connect, type Socket } from "node:net";
import { Codec } from "../../web-client/src/sdk";
import { LiveSocket, type WebSocketLike } from "../../web-client/src/sdk/live-socket";

const BINARY = 2;
const PING = 9;
const PONG = 10;
/** The first byte of a ServerMessage that is a Frame: field 4, with a length. */
const FRAME_TAG = 0x22;
/** Of a WebSocket frame: its header, and all of a ping. */
const KEPT_BYTES = 16;

const SCRATCH = Buffer.alloc(1 << 20);

/**
 * Watches a session at 1280×720 in H.264, and acknowledges each frame once all of it has come. It parses and keeps
 * nothing, since a hundred SDK clients need most of a core, fall behind, and are rightly given streams of their own.
 */
export class Onlooker {
  frames = 0;
  bytes = 0;
  #isStalled = false;
  readonly #socket: Socket;
  readonly #live: LiveSocket;
  readonly #kept = Buffer.alloc(KEPT_BYTES);
  #handshake: string | undefined = "";
  #taken = 0;
  #onMessage = (_: { data: unknown }) => {};

  /** @param link the one that the server printed */
  constructor(link: string, sessionId: string) {
    const { host, hostname, port, searchParams } = new URL(link);
    const callback = (length: number) => this.#read(SCRATCH.subarray(0, length));
    this.#socket = connect({
      host: hostname,
      port: Number(port),
      noDelay: true,
      onread: { buffer: SCRATCH, callback },
    });
    const request = [
      `GET /api/v1/sessions/${sessionId}/live HTTP/1.1`,
      `Host: ${host}`,
      `Authorization: Bearer ${searchParams.get("token")}`,
      "Connection: Upgrade",
      "Upgrade: websocket",
      "Sec-WebSocket-Version: 13",
      `Sec-WebSocket-Key: ${randomBytes(16).toString("base64")}`,
    ];
    this.#socket.write(`${request.join("\r\n")}\r\n\r\n`);
    const socket: WebSocketLike = {
      binaryType: "",
      readyState: 1,
      send: (data) => this.#write(BINARY, data),
      close: () => this.#socket.destroy(),
      addEventListener: (type: string, listener: (event: never) => void) => {
        this.#onMessage = type === "message" ? (listener as (event: unknown) => void) : this.#onMessage;
      },
    };
    this.#live = new LiveSocket(socket, { onMessage() {}, onLost() {} });
  }

  /** From now on it acknowledges nothing. */
  stall(): void {
    this.#isStalled = true;
  }

  close(): void {
    this.#live.close();
  }

  #read(chunk: Buffer): boolean {
    let at = 0;
    while (this.#handshake !== undefined && at < chunk.length) {
      this.#handshake += String.fromCharCode(chunk.readUInt8(at++));
      if (this.#handshake.endsWith("\r\n\r\n")) {
        this.#handshake = undefined;
        this.#live.send({ case: "view", value: { width: 1280, height: 720, codecs: [Codec.H264] } });
      }
    }
    while (at < chunk.length) {
      // Byte by byte until the length is known.
      const count = this.#taken < KEPT_BYTES ? 1 : Math.min(chunk.length - at, this.#extent().end - this.#taken);
      if (this.#taken < KEPT_BYTES) {
        this.#kept.writeUInt8(chunk.readUInt8(at), this.#taken);
      }
      at += count;
      this.#taken += count;
      const { start, end } = this.#extent();
      if (this.#taken >= start && this.#taken === end) {
        this.#taken = 0;
        this.#answer(start, end);
      }
    }
    return true;
  }

  /** Of the payload of the WebSocket frame that is coming (RFC 6455, 5.2). */
  #extent(): { start: number; end: number } {
    const short = this.#kept.readUInt8(1);
    const start = short < 126 ? 2 : short === 126 ? 4 : 10;
    const length = short < 126 ? short : short === 126 ? this.#kept.readUInt16BE(2) : this.#kept.readUInt32BE(6);
    return { start, end: start + length };
  }

  #answer(start: number, end: number): void {
    if ((this.#kept.readUInt8(0) & 0xf) === PING) {
      this.#write(PONG, this.#kept.subarray(start, end));
    } else if (this.#kept[start] !== FRAME_TAG) {
      this.#onMessage({ data: new ArrayBuffer(0) });
    } else {
      this.frames++;
      this.bytes += end - start;
      if (!this.#isStalled) {
        this.#live.send({ case: "frameAck", value: { sequence: this.frames } });
      }
    }
  }

  /** A short payload, under a mask of zeros. */
  #write(opcode: number, payload: Uint8Array): void {
    this.#socket.write(Buffer.from([0x80 | opcode, 0x80 | payload.length, 0, 0, 0, 0, ...payload]));
  }
}
