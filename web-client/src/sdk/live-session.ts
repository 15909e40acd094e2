import type { MessageInitShape } from "@bufbuild/protobuf";
import type { Insight, InsightRequestSchema } from "../generated/embercast/v1/insight_pb";
import type { Change, EditResult, Frame, Snapshot, Status } from "../generated/embercast/v1/live_pb";
import type { Camera, Codec, Picture } from "../generated/embercast/v1/picture_pb";
import type { Presence, PresenceSchema } from "../generated/embercast/v1/presence_pb";
import { EditQueue } from "./edit-queue";
import { type Edit, toWireEdit } from "./edits";
import type { Effect, Json } from "./effect";
import { Emitter } from "./emitter";
import { EmbercastError, type Problem } from "./errors";
import { type Incoming, LiveSocket, type Outgoing, type WebSocketLike } from "./live-socket";
import { mergePatch, moveKey } from "./merge-patch";
import { Replies } from "./replies";

/** The last three are final. `gone` is a session that was deleted or never was. */
export type ConnectionState = "connecting" | "open" | "reconnecting" | "gone" | "unauthorized" | "closed";

/** What a client wants to see. A size of 0 by 0 stops the frames. */
export interface View {
  width: number;
  height: number;
  /** Best first. H.264 by default. */
  codecs?: Codec[];
  /** The effect's own camera by default. */
  camera?: Camera;
}

export interface ReceivedFrame {
  readonly picture: Picture;
  /** Call when the picture was shown or dropped. The server sends only a few frames ahead of that. */
  acknowledge(): void;
}

export type InsightRequest = MessageInitShape<typeof InsightRequestSchema>;

export interface LiveEvents {
  state: ConnectionState;
  effect: Effect;
  status: Status;
  frame: ReceivedFrame;
  notice: Problem;
  /** A batch was made, refused or given up. */
  unsettled: undefined;
  peers: ReadonlyMap<number, Presence>;
}

export interface LiveEndpoint {
  openSocket(): WebSocketLike;
  /** Asks for the session over HTTP, because browsers hide the status of a failed handshake. */
  probe(): Promise<unknown>;
}

const TRIAL_PREFIX = "trial-";
const SESSION_DELETED = 4404;
const FIRST_RETRY_MILLISECONDS = 200;
const LONGEST_RETRY_MILLISECONDS = 3000;

/** A session as it is now: its document, status and frames. Reconnects by itself and loses no edit. */
export class LiveSession extends Emitter<LiveEvents> {
  readonly #endpoint: LiveEndpoint;
  readonly #edits = new EditQueue((value) => this.#send({ case: "editBatch", value }));
  readonly #trials = new Replies<EditResult>();
  readonly #insights = new Replies<Insight>();
  #peers: ReadonlyMap<number, Presence> = new Map();
  #presence: MessageInitShape<typeof PresenceSchema> | undefined;
  #socket: LiveSocket;
  #state: ConnectionState = "connecting";
  #failedAttempts = 0;
  #retryTimer: ReturnType<typeof setTimeout> | undefined;
  #effect: Effect | undefined;
  #revision = 0;
  #status: Status | undefined;
  #view: View | undefined;
  #acknowledgedSequence = 0;
  #roundTripMilliseconds = 0;

  constructor(endpoint: LiveEndpoint) {
    super();
    this.#endpoint = endpoint;
    this.#socket = this.#connect();
  }

  get state(): ConnectionState {
    return this.#state;
  }

  /** The document as the server has it. Each revision is a new object that shares its unchanged parts. */
  get effect(): Effect | undefined {
    return this.#effect;
  }

  get revision(): number {
    return this.#revision;
  }

  get status(): Status | undefined {
    return this.#status;
  }

  /** This client's batches that `effect` does not hold yet, oldest first. */
  get unsettled(): (readonly Edit[])[] {
    return this.#edits.unsettled;
  }

  /** The others who have set a presence, by id. Empty until this client has set its own. */
  get peers(): ReadonlyMap<number, Presence> {
    return this.#peers;
  }

  get roundTripMilliseconds(): number {
    return this.#roundTripMilliseconds;
  }

  /**
   * Applies the edits together or not at all, and gives the revision that they made. A batch with a `coalesceKey` is
   * skipped when a newer one with that key comes before it could be sent; it then shares the newer one's result.
   */
  edit(edits: readonly Edit[], options: { coalesceKey?: string } = {}): Promise<number> {
    const revision = this.#edits.add(edits, options.coalesceKey);
    this.emit("unsettled", undefined);
    return revision;
  }

  /** Why the edits would be refused, or undefined when there is no connection. Nothing changes. */
  async tryEdits(edits: readonly Edit[]): Promise<readonly Problem[] | undefined> {
    const result = await this.#ask(this.#trials, (id) => ({
      case: "trialBatch",
      value: { id: `${TRIAL_PREFIX}${id}`, edits: edits.map(toWireEdit) },
    }));
    return result?.problems;
  }

  /**
   * Looks inside the running effect, one request at a time. Undefined when nothing draws it or there is no connection.
   */
  async inspect(request: InsightRequest): Promise<Insight | undefined> {
    const insight = await this.#ask(this.#insights, (id) => ({ case: "insightRequest", value: { ...request, id } }));
    return insight?.revision ? insight : undefined;
  }

  setPresence(presence: MessageInitShape<typeof PresenceSchema>): void {
    this.#presence = presence;
    this.#send({ case: "presence", value: presence });
  }

  /** May be called at any rate, as by a slider: values that were overtaken are skipped. */
  setParameter(name: string, value: Json): Promise<number> {
    return this.edit([{ setParameter: { name, value } }], { coalesceKey: `parameter ${name}` });
  }

  /** Frames start with the first view. */
  setView(view: View): void {
    this.#view = view;
    this.#send({ case: "view", value: view });
  }

  requestKeyframe(): void {
    this.#send({ case: "keyframeRequest", value: {} });
  }

  play(): void {
    this.#send({ case: "transport", value: { playing: true } });
  }

  pause(): void {
    this.#send({ case: "transport", value: { playing: false } });
  }

  seek(seconds: number): void {
    this.#send({ case: "transport", value: { seekSeconds: seconds } });
  }

  /** Effect seconds for each real second. */
  setRate(rate: number): void {
    this.#send({ case: "transport", value: { rate } });
  }

  /** Has the clock go back to 0 when it plays to this time. Zero means never. */
  setLoop(seconds: number): void {
    this.#send({ case: "transport", value: { loopSeconds: seconds } });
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

  #send(message: Outgoing): void {
    if (this.#state === "open") {
      this.#socket.send(message);
    }
  }

  #ask<Reply>(replies: Replies<Reply>, question: (id: number) => Outgoing): Promise<Reply | undefined> | undefined {
    return this.#state === "open" ? replies.expect((id) => this.#send(question(id))) : undefined;
  }

  #receive(message: Incoming): void {
    switch (message.case) {
      case "snapshot":
        this.#takeSnapshot(message.value);
        break;
      case "change":
        this.#takeChange(message.value);
        break;
      case "editResult":
        this.#takeResult(message.value);
        break;
      case "insight":
        this.#insights.take(message.value.id, message.value);
        break;
      case "peer": {
        const { id, presence } = message.value;
        const peers = new Map(this.#peers);
        peers.delete(id);
        this.#setPeers(presence ? peers.set(id, presence) : peers);
        break;
      }
      case "frame":
        this.#takeFrame(message.value);
        break;
      case "status":
        this.#status = message.value;
        this.emit("status", message.value);
        break;
      case "notice":
        this.emit("notice", message.value);
        break;
      case "pong":
        this.#roundTripMilliseconds = performance.now() - message.value.stamp;
        break;
    }
  }

  #takeSnapshot({ revision, effectJson }: Snapshot): void {
    const isNewConnection = this.#state !== "open";
    if (isNewConnection) {
      // The backlog goes out before any listener can add to it.
      this.#state = "open";
      this.#failedAttempts = 0;
      this.#edits.resend();
      if (this.#view) {
        this.setView(this.#view);
      }
      if (this.#presence) {
        this.setPresence(this.#presence);
      }
    }
    this.#setEffect(revision, JSON.parse(effectJson));
    if (isNewConnection) {
      this.emit("state", this.#state);
    }
  }

  #takeResult(result: EditResult): void {
    if (result.batchId.startsWith(TRIAL_PREFIX)) {
      this.#trials.take(Number(result.batchId.slice(TRIAL_PREFIX.length)), result);
    } else {
      this.#edits.settle(result);
      this.emit("unsettled", undefined);
    }
  }

  #setPeers(peers: ReadonlyMap<number, Presence>): void {
    this.#peers = peers;
    this.emit("peers", peers);
  }

  #takeChange({ revision, patchJson, keyMoves, batchId }: Change): void {
    if (revision === this.#revision + 1) {
      const patched = mergePatch(this.#effect, JSON.parse(patchJson));
      this.#edits.noteApplied(batchId);
      this.#setEffect(
        revision,
        keyMoves.reduce((it, { path, before }) => moveKey(it, path, before), patched) as Effect,
      );
    } else if (revision > this.#revision) {
      // One was missed. A new connection starts with the whole document.
      this.#socket.close();
      this.#recover();
    }
  }

  #setEffect(revision: number, effect: Effect): void {
    this.#revision = revision;
    this.#effect = effect;
    this.emit("effect", effect);
  }

  #takeFrame({ sequence, picture }: Frame): void {
    const socket = this.#socket;
    const acknowledge = () => {
      // Sequences start again on each connection, and a decoder may finish a frame of the one before.
      if (socket === this.#socket && sequence > this.#acknowledgedSequence) {
        this.#acknowledgedSequence = sequence;
        socket.send({ case: "frameAck", value: { sequence } });
      }
    };
    if (picture) {
      this.emit("frame", { picture, acknowledge });
    } else {
      acknowledge();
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
    this.#edits.fail(new EmbercastError(state, reason));
    this.#setState(state);
  }

  #setState(state: ConnectionState): void {
    if (state !== this.#state) {
      this.#state = state;
      this.#trials.abandon();
      this.#insights.abandon();
      this.#setPeers(new Map());
      this.emit("unsettled", undefined);
      this.emit("state", state);
    }
  }
}
