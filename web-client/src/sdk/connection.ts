import { EmbercastError } from "./errors";
import { type Incoming, LiveSocket, type Outgoing, type WebSocketLike } from "./live-socket";

/** The last three are final. `gone` is a session that was deleted or never was. */
export type ConnectionState = "connecting" | "open" | "reconnecting" | "gone" | "unauthorized" | "closed";

export interface LiveEndpoint {
  openSocket(): WebSocketLike;
  /** Asks for the session over HTTP, because browsers hide the status of a failed handshake. */
  probe(): Promise<unknown>;
}

interface Handlers {
  /** The moment to send what a new socket must be told. It comes before the socket's first message. */
  onOpen(): void;
  onMessage(message: Incoming): void;
  /** A final state comes with its reason. */
  onState(state: ConnectionState, reason?: EmbercastError): void;
}

const SESSION_DELETED = 4404;
const FIRST_RETRY_MILLISECONDS = 200;
const LONGEST_RETRY_MILLISECONDS = 3000;

/** One socket after another, until the session is gone, refuses this client or is closed. */
export class Connection {
  readonly #endpoint: LiveEndpoint;
  readonly #handlers: Handlers;
  #socket: LiveSocket;
  #state: ConnectionState = "connecting";
  #failedAttempts = 0;
  #retryTimer: ReturnType<typeof setTimeout> | undefined;
  #acknowledgedSequence = 0;

  constructor(endpoint: LiveEndpoint, handlers: Handlers) {
    this.#endpoint = endpoint;
    this.#handlers = handlers;
    this.#socket = this.#connect();
  }

  get state(): ConnectionState {
    return this.#state;
  }

  /** Drops the message, and gives false, unless the connection is open. */
  send(message: Outgoing): boolean {
    if (this.#state === "open") {
      this.#socket.send(message);
    }
    return this.#state === "open";
  }

  /** Sequences start again on each socket, and a decoder may finish a frame of the one before. */
  acknowledger(sequence: number): (heldMilliseconds: number) => void {
    const socket = this.#socket;
    return (heldMilliseconds) => {
      if (socket === this.#socket && sequence > this.#acknowledgedSequence) {
        this.#acknowledgedSequence = sequence;
        socket.send({ case: "frameAck", value: { sequence, heldMilliseconds } });
      }
    };
  }

  /** Gives this socket up for a new one. */
  restart(): void {
    this.#socket.close();
    this.#recover();
  }

  close(): void {
    this.#end("closed", "The connection was closed before the server answered.");
  }

  #connect(): LiveSocket {
    this.#acknowledgedSequence = 0;
    return new LiveSocket(this.#endpoint.openSocket(), {
      onMessage: (message) => this.#receive(message),
      onLost: (closeCode) => this.#recover(closeCode),
    });
  }

  #receive(message: Incoming): void {
    const opens = this.#state !== "open" && message.case === "snapshot";
    if (opens) {
      // The backlog goes out before any listener can add to it.
      this.#state = "open";
      this.#failedAttempts = 0;
      this.#handlers.onOpen();
    }
    this.#handlers.onMessage(message);
    if (opens) {
      this.#handlers.onState(this.#state);
    }
  }

  #recover(closeCode?: number): void {
    if (closeCode === SESSION_DELETED) {
      this.#end("gone", "The session was deleted.");
      return;
    }
    if (this.#state !== "open") {
      this.#endpoint.probe().catch((error) => this.#endIfRefused(error));
    }
    const limit = Math.min(FIRST_RETRY_MILLISECONDS * 2 ** this.#failedAttempts++, LONGEST_RETRY_MILLISECONDS);
    // The spread keeps a restarted server's viewers from all coming back in one instant.
    const delay = limit * (0.5 + Math.random() / 2);
    this.#retryTimer = setTimeout(() => {
      this.#socket = this.#connect();
    }, delay);
    this.#setState("reconnecting");
  }

  #endIfRefused(error: unknown): void {
    if (!(error instanceof EmbercastError) || this.#state !== "reconnecting") {
      return;
    }
    if (error.status === 404) {
      this.#end("gone", error.message);
    } else if (error.status === 401 || error.status === 403) {
      this.#end("unauthorized", error.message);
    }
  }

  #end(state: ConnectionState, reason: string): void {
    clearTimeout(this.#retryTimer);
    this.#socket.close();
    this.#setState(state, new EmbercastError(state, reason));
  }

  #setState(state: ConnectionState, reason?: EmbercastError): void {
    if (state !== this.#state) {
      this.#state = state;
      this.#handlers.onState(state, reason);
    }
  }
}
