// The package's entry in Node, which has no WebSocket of its own before version 22.
import { WebSocket } from "ws";
import { type ClientOptions, Client as PortableClient } from "./client";

export * from "./index";

export class Client extends PortableClient {
  constructor(options: ClientOptions) {
    super({ WebSocket: globalThis.WebSocket ?? WebSocket, ...options });
  }
}
