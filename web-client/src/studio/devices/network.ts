import { create, toBinary } from "@bufbuild/protobuf";
import { ClientMessageSchema } from "../../generated/embercast/v1/live_pb";
import type { WebSocketLike } from "../../sdk/live-socket";

export interface Network {
  readonly label: string;
  readonly roundTripMilliseconds: number;
  /** The most by which a message is delayed beyond that, each way. */
  readonly jitterMilliseconds: number;
  readonly downKilobits: number;
  readonly upKilobits: number;
}

export const NETWORKS = {
  direct: { label: "No limit", roundTripMilliseconds: 0, jitterMilliseconds: 0, downKilobits: 0, upKilobits: 0 },
  "4g": { label: "4G", roundTripMilliseconds: 70, jitterMilliseconds: 10, downKilobits: 9000, upKilobits: 3000 },
  "3g": { label: "3G", roundTripMilliseconds: 300, jitterMilliseconds: 40, downKilobits: 1600, upKilobits: 750 },
  "poor-wifi": {
    label: "Poor Wi-Fi",
    roundTripMilliseconds: 40,
    jitterMilliseconds: 150,
    downKilobits: 2000,
    upKilobits: 1000,
  },
} as const satisfies Record<string, Network>;

export type NetworkName = keyof typeof NETWORKS;

/** One direction of a link. As over TCP nothing is lost or overtaken, so a late message holds up those behind it. */
export class Lane {
  readonly #queue: { dueAt: number; deliver: () => void }[] = [];
  #freeAt = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** `kilobits` is for each second, and 0 for no limit. */
  carry(bytes: number, kilobits: number, delayMilliseconds: number, deliver: () => void): void {
    this.#freeAt = Math.max(this.#freeAt, performance.now()) + (kilobits > 0 ? (8 * bytes) / kilobits : 0);
    this.#queue.push({ dueAt: this.#freeAt + delayMilliseconds, deliver });
    this.#drain();
  }

  clear(): void {
    clearTimeout(this.#timer);
    this.#queue.length = 0;
  }

  #drain(): void {
    while (this.#queue[0] && this.#queue[0].dueAt <= performance.now()) {
      this.#queue.shift()?.deliver();
    }
    clearTimeout(this.#timer);
    if (this.#queue[0]) {
      this.#timer = setTimeout(() => this.#drain(), Math.ceil(this.#queue[0].dueAt - performance.now()));
    }
  }
}

/** A WebSocket class whose traffic crosses the network that is chosen at that moment. */
export function socketsOver(network: () => Network): new (url: string) => WebSocketLike {
  return class {
    binaryType = "arraybuffer";
    readonly #socket: WebSocket;
    readonly #up = new Lane();
    readonly #down = new Lane();
    #announced: Network = NETWORKS.direct;

    constructor(url: string) {
      this.#socket = new WebSocket(url);
      this.#socket.binaryType = "arraybuffer";
    }

    get readyState(): number {
      return this.#socket.readyState;
    }

    send(data: Uint8Array<ArrayBuffer>): void {
      const socket = this.#socket;
      if (network() !== this.#announced) {
        this.#announced = network();
        socket.send(addedDelay(network()));
      }
      const deliver = () => socket.readyState === socket.OPEN && socket.send(data);
      this.#up.carry(data.length, network().upKilobits, delayOn(network()), deliver);
    }

    close(): void {
      this.#up.clear();
      this.#down.clear();
      this.#socket.close();
    }

    addEventListener(type: string, listener: (event: never) => void): void {
      this.#socket.addEventListener(type, (event) => {
        const bytes = (event as MessageEvent<ArrayBuffer | undefined>).data?.byteLength ?? 0;
        this.#down.carry(bytes, network().downKilobits, delayOn(network()), () => listener(event as never));
      });
    }
  };
}

function addedDelay({ roundTripMilliseconds }: Network): Uint8Array<ArrayBuffer> {
  const message = { case: "addedDelay", value: { roundTripMilliseconds } } as const;
  return toBinary(ClientMessageSchema, create(ClientMessageSchema, { message }));
}

function delayOn({ roundTripMilliseconds, jitterMilliseconds }: Network): number {
  return roundTripMilliseconds / 2 + Math.random() * jitterMilliseconds;
}
