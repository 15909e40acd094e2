import type { MessageInitShape } from "@bufbuild/protobuf";
import type { DeviceReportSchema } from "../generated/embercast/v1/device_pb";
import type { Insight, InsightRequestSchema } from "../generated/embercast/v1/insight_pb";
import type { Change, EditResult, Frame, Status } from "../generated/embercast/v1/live_pb";
import type { Camera, Codec } from "../generated/embercast/v1/picture_pb";
import type { Presence, PresenceSchema } from "../generated/embercast/v1/presence_pb";
import { Connection, type ConnectionState, type LiveEndpoint } from "./connection";
import { EditQueue } from "./edit-queue";
import { type Edit, toWireEdit } from "./edits";
import type { Effect, Json } from "./effect";
import type { EmbercastError, Problem } from "./errors";
import { FrameReceiver, type ReceivedFrame } from "./frame-receiver";
import { type Input, InputSender, type SignalValue } from "./input";
import type { Incoming, Outgoing } from "./live-socket";
import { mergePatch, moveKey } from "./merge-patch";
import { Replies } from "./replies";
import { type Command, Transport } from "./transport";
import { type Sample, Watches } from "./watches";

/** What a client wants to see. A size of 0 by 0 stops the frames. */
export interface View {
  width: number;
  height: number;
  /** Best first. H.264 by default. */
  codecs?: Codec[];
  /** The effect's own camera by default. */
  camera?: Camera;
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

const TRIAL_PREFIX = "trial-";

/** A session as it is now: its document, status and frames. Reconnects by itself and loses no edit. */
export class LiveSession extends Transport<LiveEvents> {
  readonly #connection: Connection;
  readonly #edits = new EditQueue((message) => this.#send(message));
  readonly #input = new InputSender((value) => this.#send({ case: "input", value }));
  readonly #watches = new Watches((formulas) => this.#send({ case: "watch", value: { formulas } }));
  readonly #frames = new FrameReceiver();
  readonly #trials = new Replies<EditResult>();
  readonly #insights = new Replies<Insight>();
  #peers: ReadonlyMap<number, Presence> = new Map();
  #presence: MessageInitShape<typeof PresenceSchema> | undefined;
  #effect: Effect | undefined;
  #revision = 0;
  #status: Status | undefined;
  #view: View | undefined;
  #ending: EmbercastError | undefined;
  #roundTripMilliseconds = 0;

  constructor(endpoint: LiveEndpoint) {
    super();
    this.#connection = new Connection(endpoint, {
      onOpen: () => this.#resend(),
      onMessage: (message) => this.#receive(message),
      onState: (state, reason) => this.#takeState(state, reason),
    });
  }

  get state(): ConnectionState {
    return this.#connection.state;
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

  /** When the last frame or piece of one came, on the clock of `performance.now`. */
  get frameReceivedAt(): number {
    return this.#frames.receivedAt;
  }

  /** Waits until the connection is open, through any number of attempts. Throws once it never will be. */
  async ready(): Promise<void> {
    while (this.state !== "open") {
      if (this.#ending) {
        throw this.#ending;
      }
      await this.next("state");
    }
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

  /** Reports the screen, the fingers or the sensors. The latest of each is sent again on a new connection. */
  sendInput(input: Input): void {
    this.#input.sense(input);
  }

  /** Makes this the client that feeds `device.*` and `touch.*`, as a finger that comes down does. */
  takeOver(): void {
    this.#send({ case: "input", value: { takeOver: true } });
  }

  /** Lists this client among the session's connected devices for five seconds. */
  reportDevice(report: MessageInitShape<typeof DeviceReportSchema>): void {
    this.#send({ case: "deviceReport", value: report });
  }

  /** Fires an `externalEvent`. Without a connection it gives false, and the event is not fired late. */
  fire(name: string): boolean {
    return this.#send({ case: "input", value: { events: [name] } });
  }

  /** Sets `externalSignal` nodes, by name. */
  feed(signals: Readonly<Record<string, SignalValue>>): void {
    this.#input.feed(signals);
  }

  /** Listens to a formula's value, now and as it changes, or to its event. Returns a function that stops listening. */
  watch(formula: string, listener: (sample: Sample) => void): () => void {
    return this.#watches.add(formula, listener);
  }

  /** As `watch`, for an event alone. A formula that cannot be read gives a `notice`. */
  hear(formula: string, listener: (timeSeconds: number) => void): () => void {
    return this.watch(formula, ({ event, problem, timeSeconds }) => {
      if (event) {
        listener(timeSeconds);
      } else if (problem) {
        this.emit("notice", { code: "unreadable-watch", message: problem });
      }
    });
  }

  /** Stores the input log as a take, ends a recording, and gives the revision. A take of that name is replaced. */
  saveTake(name: string): Promise<number> {
    return this.#edits.saveTake(name);
  }

  /** Frames start with the first view. */
  setView(view: View): void {
    this.#view = view;
    this.#send({ case: "view", value: { ...view, takesPieces: true } });
  }

  requestKeyframe(): void {
    this.#send({ case: "keyframeRequest", value: {} });
  }

  close(): void {
    this.#connection.close();
  }

  protected override command(value: Command): void {
    this.#send({ case: "transport", value });
  }

  #send(message: Outgoing): boolean {
    return this.#connection.send(message);
  }

  #ask<Reply>(replies: Replies<Reply>, question: (id: number) => Outgoing): Promise<Reply | undefined> | undefined {
    return this.state === "open" ? replies.expect((id) => this.#send(question(id))) : undefined;
  }

  #receive(message: Incoming): void {
    switch (message.case) {
      case "snapshot":
        this.#setEffect(message.value.revision, JSON.parse(message.value.effectJson));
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
      case "samples":
        for (const sample of message.value.samples) {
          this.#watches.take(sample);
        }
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

  #resend(): void {
    this.#edits.resend();
    if (this.#view) {
      this.setView(this.#view);
    }
    if (this.#presence) {
      this.setPresence(this.#presence);
    }
    this.#watches.resend();
    this.#input.resend();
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
      this.#connection.restart();
    }
  }

  #setEffect(revision: number, effect: Effect): void {
    this.#revision = revision;
    this.#effect = effect;
    this.emit("effect", effect);
  }

  #takeFrame({ sequence, picture }: Frame): void {
    const frame = this.#frames.take(picture, this.#connection.acknowledger(sequence));
    if (frame) {
      this.emit("frame", frame);
    }
  }

  #takeState(state: ConnectionState, ending?: EmbercastError): void {
    if (ending) {
      this.#ending = ending;
      this.#edits.fail(ending);
    }
    if (state !== "open") {
      this.#trials.abandon();
      this.#insights.abandon();
      this.#setPeers(new Map());
      this.emit("unsettled", undefined);
    }
    this.emit("state", state);
  }
}
