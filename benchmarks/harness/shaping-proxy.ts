import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

const PACKET_BYTES = 1448;

/** A narrow network with a long round trip, between a client and a server on loopback. Its queue never drops a byte. */
export class ShapingProxy {
  readonly #listener = createServer((client) => this.#carry(client));
  readonly #sockets = new Set<Socket>();
  readonly #link: URL;

  /** `megabits` holds each way, and may be changed at any time, also for what is queued already. */
  constructor(
    signInLink: string,
    public megabits: number,
    readonly roundTripMilliseconds: number,
  ) {
    this.#link = new URL(signInLink);
  }

  /** Gives the sign-in link that leads through the proxy. */
  async start(): Promise<string> {
    await once(this.#listener.listen(0, "127.0.0.1"), "listening");
    const link = new URL(this.#link);
    link.port = String((this.#listener.address() as AddressInfo).port);
    return link.href;
  }

  close(): void {
    this.#listener.close();
    for (const socket of this.#sockets) {
      socket.destroy();
    }
  }

  #carry(client: Socket): void {
    const server = connect(Number(this.#link.port), "127.0.0.1");
    this.#shape(client, server);
    this.#shape(server, client);
  }

  #shape(from: Socket, to: Socket): void {
    const queued: { packet: Buffer; since: number }[] = [];
    const flying: { packet: Buffer; dueAt: number }[] = [];
    let freeAt = 0;
    const move = () => {
      const now = performance.now();
      while (queued[0] && freeAt <= now) {
        const { packet, since } = queued[0];
        freeAt = Math.max(freeAt, since) + (8 * packet.length) / (1000 * this.megabits);
        flying.push({ packet, dueAt: freeAt + this.roundTripMilliseconds / 2 });
        queued.shift();
      }
      const due = flying.splice(0, flying.findLastIndex(({ dueAt }) => dueAt <= now) + 1);
      if (due.length > 0) {
        to.write(Buffer.concat(due.map(({ packet }) => packet)));
      }
    };
    const timer = setInterval(move, 1);
    const end = () => {
      clearInterval(timer);
      to.destroy();
    };
    this.#sockets.add(from);
    from.setNoDelay().on("error", end).on("close", end);
    from.on("data", (data: Buffer) => {
      for (let start = 0; start < data.length; start += PACKET_BYTES) {
        queued.push({ packet: data.subarray(start, start + PACKET_BYTES), since: performance.now() });
      }
    });
  }
}
