import type { EditResult } from "../generated/embercast/v1/live_pb";
import { type Edit, toWireEdit } from "./edits";
import { EmbercastError } from "./errors";
import type { Outgoing } from "./live-socket";

interface Entry {
  readonly id: string;
  readonly coalesceKey: string | undefined;
  readonly revision: Promise<number>;
  readonly resolve: (revision: number) => void;
  readonly reject: (error: Error) => void;
  message: Outgoing;
  edits: readonly Edit[];
  sent: boolean;
  /** Its Change has come, which is before its answer. */
  applied: boolean;
}

/**
 * The batches that the server has not answered yet, in the order they were made.
 *
 * Of the batches with one coalesce key, one travels and one waits, and a newer one takes the place of the one that
 * waits. A drag therefore runs at the pace of the answers, and never lags behind the hand.
 */
export class EditQueue {
  readonly #send: (message: Outgoing) => void;
  readonly #idPrefix = randomHex();
  #batchCount = 0;
  #entries: Entry[] = [];
  #failure: Error | undefined;

  constructor(send: (message: Outgoing) => void) {
    this.#send = send;
  }

  add(edits: readonly Edit[], coalesceKey?: string): Promise<number> {
    const wireEdits = edits.map(toWireEdit);
    const batch = (id: string): Outgoing => ({ case: "editBatch", value: { id, edits: wireEdits } });
    const waiting = this.#entries.find((entry) => !entry.sent && entry.coalesceKey === coalesceKey);
    if (waiting) {
      waiting.message = batch(waiting.id);
      waiting.edits = edits;
      return waiting.revision;
    }
    return this.#enqueue(batch, edits, coalesceKey);
  }

  /** It is answered as a batch is, but only the server knows its edit. */
  saveTake(name: string): Promise<number> {
    return this.#enqueue((batchId) => ({ case: "saveTake", value: { batchId, name } }), []);
  }

  /** The batches that the server's document does not hold yet, as far as this end can tell. */
  get unsettled(): (readonly Edit[])[] {
    return this.#entries.filter(({ applied }) => !applied).map(({ edits }) => edits);
  }

  noteApplied(batchId: string): void {
    for (const entry of this.#entries) {
      entry.applied ||= entry.id === batchId;
    }
  }

  settle({ batchId, revision, problems }: EditResult): void {
    const answered = this.#entries.find((entry) => entry.id === batchId);
    if (!answered) {
      return;
    }
    this.#entries = this.#entries.filter((entry) => entry !== answered);
    this.#sendWaiting((entry) => entry.coalesceKey === answered.coalesceKey);
    if (revision > 0) {
      answered.resolve(revision);
    } else {
      const { code, message } = problems[0] ?? { code: "edit-refused", message: "The server refused the edit." };
      answered.reject(new EmbercastError(code, message, { problems }));
    }
  }

  /** For a new connection. The server applies a batch once, however often it comes under its id. */
  resend(): void {
    for (const entry of this.#entries.filter(({ sent }) => sent)) {
      this.#send(entry.message);
    }
  }

  /** Rejects the unanswered batches and all later ones. */
  fail(error: Error): void {
    this.#failure = error;
    for (const entry of this.#entries.splice(0)) {
      entry.reject(error);
    }
  }

  #enqueue(write: (id: string) => Outgoing, edits: readonly Edit[], coalesceKey?: string): Promise<number> {
    if (this.#failure) {
      return Promise.reject(this.#failure);
    }
    const id = `${this.#idPrefix}-${++this.#batchCount}`;
    const entry: Entry = {
      id,
      message: write(id),
      coalesceKey,
      edits,
      sent: false,
      applied: false,
      ...promisedRevision(),
    };
    const keyIsTravelling = this.#entries.some((other) => other.coalesceKey === coalesceKey);
    this.#entries.push(entry);
    if (coalesceKey === undefined || !keyIsTravelling) {
      // It may build on any edit before it, such as by removing the parameter that was being dragged.
      this.#sendWaiting(() => true);
    }
    return entry.revision;
  }

  #sendWaiting(isDue: (entry: Entry) => boolean): void {
    for (const entry of this.#entries.filter((entry) => !entry.sent && isDue(entry))) {
      entry.sent = true;
      this.#send(entry.message);
    }
  }
}

/** Stands in for `Promise.withResolvers`, which Node 20 lacks. */
function promisedRevision(): Pick<Entry, "revision" | "resolve" | "reject"> {
  let resolve!: Entry["resolve"];
  let reject!: Entry["reject"];
  const revision = new Promise<number>((onAccepted, onRefused) => {
    resolve = onAccepted;
    reject = onRefused;
  });
  return { revision, resolve, reject };
}

/** Browsers withhold `crypto.randomUUID` from pages on plain HTTP. */
function randomHex(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(12));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
