import type { Edit, Effect, LiveSession } from "../../sdk";
import { Emitter } from "../../sdk/emitter";
import { applyEdits } from "./apply-edits";
import { difference } from "./difference";
import { within } from "./graphs";

interface Step {
  readonly gesture: string | undefined;
  /** What takes it back. */
  edits: readonly Edit[];
}

export interface EditOptions {
  /** Batches of one gesture, such as a drag, are one step. Each must replace the one before, which may be skipped. */
  gesture?: string;
  /** Not a step of its own, nor part of one. */
  unrecorded?: boolean;
}

const MAX_STEPS = 200;

/** The session's effect with this person's unanswered edits on top, and their own history. */
export class SharedDocument extends Emitter<{ change: undefined }> {
  readonly #session: LiveSession;
  readonly #stops: (() => void)[];
  readonly #undoable: Step[] = [];
  readonly #redoable: Step[] = [];
  #effect: Effect;

  constructor(session: LiveSession, first: Effect) {
    super();
    this.#session = session;
    this.#effect = first;
    this.#stops = [session.on("effect", () => this.#refresh()), session.on("unsettled", () => this.#refresh())];
  }

  get effect(): Effect {
    return this.#effect;
  }

  get canUndo(): boolean {
    return this.#undoable.length > 0;
  }

  get canRedo(): boolean {
    return this.#redoable.length > 0;
  }

  /** Shows the edits at once. If the server refuses them they are taken back, and this rejects. */
  async edit(edits: readonly Edit[], { gesture, unrecorded }: EditOptions = {}): Promise<void> {
    const inverse = this.#inverse(edits);
    const last = this.#undoable.at(-1);
    if (inverse?.length === 0) {
      return;
    }
    if (!inverse || unrecorded) {
      await this.#session.edit(edits);
    } else if (gesture !== undefined && last?.gesture === gesture) {
      const known = new Set(last.edits.map(targetOf));
      last.edits = [...inverse.filter((edit) => !known.has(targetOf(edit))), ...last.edits];
      await this.#session.edit(edits, { coalesceKey: gesture });
    } else {
      this.#redoable.length = 0;
      await this.#record(edits, { gesture, edits: inverse }, this.#undoable);
    }
  }

  /** Makes a step of a change that only the server can work out. `part` cuts an effect down to what it may touch. */
  async delegate(change: () => Promise<unknown>, part: (effect: Effect) => Effect): Promise<void> {
    const before = part(this.#effect);
    await change();
    this.#redoable.length = 0;
    this.#undoable.push({ gesture: undefined, edits: difference(part(this.#session.effect ?? before), before) });
    this.#undoable.splice(0, this.#undoable.length - MAX_STEPS);
    this.emit("change", undefined);
  }

  /** Takes back this person's last step, and leaves what others have done since. */
  undo(): Promise<void> {
    return this.#reverse(this.#undoable, this.#redoable);
  }

  redo(): Promise<void> {
    return this.#reverse(this.#redoable, this.#undoable);
  }

  close(): void {
    for (const stop of this.#stops) {
      stop();
    }
  }

  /** A step of which others have left nothing is passed over. */
  async #reverse(from: Step[], to: Step[]): Promise<void> {
    for (let step = from.pop(); step; step = from.pop()) {
      const edits = this.#stillPossible(step.edits);
      const inverse = this.#inverse(edits);
      if (inverse?.length) {
        return this.#record(edits, { gesture: undefined, edits: inverse }, to);
      }
    }
    this.emit("change", undefined);
  }

  async #record(edits: readonly Edit[], step: Step, history: Step[]): Promise<void> {
    history.push(step);
    history.splice(0, history.length - MAX_STEPS);
    try {
      await this.#session.edit(edits, { coalesceKey: step.gesture });
    } catch (refusal) {
      // The later batches of a drag may be accepted, so its step stays.
      if (history.includes(step) && step.gesture === undefined) {
        history.splice(history.indexOf(step), 1);
        this.emit("change", undefined);
      }
      throw refusal;
    }
  }

  #stillPossible(edits: readonly Edit[]): readonly Edit[] {
    if (applyEdits(this.#effect, edits)) {
      return edits;
    }
    let effect = this.#effect;
    return edits.filter((edit) => {
      const next = applyEdits(effect, [edit]);
      effect = next ?? effect;
      return next;
    });
  }

  /** Undefined when the edits name something that is not there. A rename must be a batch of its own. */
  #inverse(edits: readonly Edit[]): Edit[] | undefined {
    const after = applyEdits(this.#effect, edits);
    const [first] = edits;
    const { subgraph, edit } = first && "inSubgraph" in first ? first.inSubgraph : { subgraph: "", edit: first };
    if (after && edit && "rename" in edit) {
      return within(subgraph, [{ rename: { name: edit.rename.to, to: edit.rename.name } }]);
    }
    return after && difference(after, this.#effect);
  }

  #refresh(): void {
    const settled = this.#session.effect ?? this.#effect;
    this.#effect = this.#session.unsettled.reduce((effect, edits) => applyEdits(effect, edits) ?? effect, settled);
    this.emit("change", undefined);
  }
}

/** Equal for two edits of which the later overwrites the earlier. */
function targetOf(edit: Edit): string {
  const values = ["value", "parameter", "position", "note", "reroute", "comment"];
  return JSON.stringify(edit, (key, value) => (values.includes(key) ? undefined : value));
}
