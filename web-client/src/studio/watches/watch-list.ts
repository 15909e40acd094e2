import { Store } from "../../app/shell/store";
import { showFailure } from "../../app/shell/Toasts";
import type { PictureClock } from "../../app/sound/picture-clock";
import type { Json, LiveSession, Sample } from "../../sdk";
import { withNamesChanged } from "../document/formulas";

export interface Point {
  readonly seconds: number;
  /** Undefined for an event. */
  readonly value: Json | undefined;
}

export interface Watch {
  readonly formula: string;
  /** In order of time. It is changed in place. */
  readonly points: Point[];
  problem: string | undefined;
  readonly stop: () => void;
}

export interface LogLine extends Point {
  readonly id: number;
  readonly formula: string;
}

export const LONGEST_PLOT_SECONDS = 60;
const MAX_POINTS = 8000;
const MAX_LINES = 200;
const NOTIFY_MILLISECONDS = 50;
/** A clock that gets this far ahead of its pace has been moved by hand. */
const LEAP_SECONDS = 1;

/** What one person watches in one session, and what it has done. The formulas outlast the page. */
export class WatchList {
  readonly watches = new Store<readonly Watch[]>([]);
  /** Events, and changes of flags and text. The newest is first. */
  readonly log = new Store<readonly LogLine[]>([]);
  readonly #storageKey: string;
  readonly #stopClock: () => void;
  #lines: LogLine[] = [];
  #lineCount = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #last = { seconds: 0, at: 0, rate: 0 };

  constructor(
    sessionId: string,
    private readonly session: LiveSession,
    clock: PictureClock,
  ) {
    this.#storageKey = `embercast.watches.${sessionId}`;
    this.#stopClock = clock.subscribe(() => this.#followClock(clock));
    for (const formula of localStorage.getItem(this.#storageKey)?.split("\n") ?? []) {
      this.add(formula);
    }
  }

  has(formula: string): boolean {
    return this.watches.get().some((watch) => watch.formula === formula);
  }

  add(text: string): void {
    const formula = text.replace(/^\s*=/, "").replaceAll("\n", " ").trim();
    if (formula && !this.has(formula)) {
      try {
        this.#set([...this.watches.get(), this.#start(formula)]);
      } catch (error) {
        showFailure("That cannot be watched", error);
      }
    }
  }

  remove(formula: string): void {
    this.watches
      .get()
      .find((watch) => watch.formula === formula)
      ?.stop();
    this.#set(this.watches.get().filter((watch) => watch.formula !== formula));
  }

  followRename(name: string, to: string): void {
    const renamed = (watch: Watch) => {
      const formula = String(withNamesChanged(`=${watch.formula}`, new Map([[name, to]]))).slice(1);
      if (formula === watch.formula || this.has(formula)) {
        return watch;
      }
      watch.stop();
      return this.#start(formula, watch.points);
    };
    this.#set(this.watches.get().map(renamed));
  }

  clearLog(): void {
    this.#lines = [];
    this.log.set([]);
  }

  close(): void {
    this.#stopClock();
    clearTimeout(this.#timer);
    for (const { stop } of this.watches.get()) {
      stop();
    }
  }

  #start(formula: string, points: Point[] = []): Watch {
    const stop = this.session.watch(formula, (sample) => this.#take(watch, sample));
    const watch: Watch = { formula, points, problem: undefined, stop };
    return watch;
  }

  #set(watches: readonly Watch[]): void {
    this.watches.set(watches);
    if (watches.length > 0) {
      localStorage.setItem(this.#storageKey, watches.map(({ formula }) => formula).join("\n"));
    } else {
      localStorage.removeItem(this.#storageKey);
    }
  }

  #take(watch: Watch, { timeSeconds: seconds, value, event, problem }: Sample): void {
    const { points, formula } = watch;
    const before = points.at(-1)?.value;
    watch.problem = problem;
    if (!problem) {
      // After a step back in time, what came later has not happened.
      points.length = points.findLastIndex((point) => point.seconds < seconds) + 1;
      points.push({ seconds, value });
      points.splice(0, points.length > MAX_POINTS ? MAX_POINTS / 8 : 0);
    }
    if (event || (["boolean", "string"].includes(typeof value) && before !== undefined && value !== before)) {
      this.#lines = [{ id: this.#lineCount++, formula, seconds, value }, ...this.#lines.slice(0, MAX_LINES - 1)];
    }
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      this.watches.set([...this.watches.get()]);
      this.log.set(this.#lines);
    }, NOTIFY_MILLISECONDS);
  }

  /** Nothing is known of the time that a seek passes over, and events after the time that it goes back to are undone. */
  #followClock({ seconds, rate }: PictureClock): void {
    const at = performance.now();
    const last = this.#last;
    const hasLeapt = seconds > last.seconds + ((at - last.at) / 1000) * Math.max(rate, last.rate) + LEAP_SECONDS;
    const isBack = seconds < last.seconds - (rate > 0 ? LEAP_SECONDS / 4 : 0);
    this.#last = { seconds, at, rate };
    for (const { points } of hasLeapt || isBack ? this.watches.get() : []) {
      const standing = points.findLast((point) => point.seconds <= seconds && point.value !== undefined);
      const kept = hasLeapt
        ? [...(standing ? [{ ...standing, seconds }] : []), ...points.filter((point) => point.seconds > seconds)]
        : points.filter((point) => point.value !== undefined || point.seconds <= seconds + (rate * LEAP_SECONDS) / 4);
      points.splice(0, points.length, ...kept);
    }
  }
}
