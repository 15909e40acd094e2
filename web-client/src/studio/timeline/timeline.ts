import { Store } from "../../app/shell/store";
import { LiveValues } from "../../app/sound/live-values";
import { PictureClock } from "../../app/sound/picture-clock";
import type { LiveSession } from "../../sdk";
import type { Player } from "../../sdk/browser";
import { clamp } from "../controls/drag";
import type { Workspace } from "../operations/workspace";
import type { Key } from "./keyframes";
import { landmarksOf, type Score, scoreOf } from "./score";

type Span = readonly [start: number, end: number];

const SHORTEST_SPAN = 0.1;
const LONGEST_SPAN = 7200;
const EMPTY_SECONDS = 5;
const MAX_WATCHED = 12;
const REREAD_MILLISECONDS = 150;
/** The share of the view that stays free beside the first and the last thing. */
const MARGIN = 0.025;

/** One person's view of the timeline. */
export class Timeline {
  readonly score: Store<Score>;
  readonly span = new Store<Span>([0, EMPTY_SECONDS]);
  /** The tracks in the curve editor. Undefined while the keys show in lanes. */
  readonly curves = new Store<readonly string[] | undefined>(undefined);
  /** The cue whose pill takes a new name. */
  readonly renaming = new Store<string | undefined>(undefined);
  /** The length of each audio asset that has been read. */
  readonly soundSeconds = new Map<string, number>();
  readonly clock: PictureClock;
  copied: readonly { track: string; keys: readonly Key[] }[] = [];
  readonly #session: LiveSession;
  readonly #values: LiveValues;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** Until someone zooms or pans by hand. */
  #isFitted = true;

  constructor(session: LiveSession, structure: Store<Workspace>, player: Store<Player | undefined>) {
    this.#session = session;
    this.clock = new PictureClock(session);
    player.subscribe(() => this.clock.follow(player.get()));
    // A key's formula may change in every step, and the timeline need not keep up with that.
    this.#values = new LiveValues(session, MAX_WATCHED, () => {
      this.#timer ??= setTimeout(() => {
        this.#timer = undefined;
        this.score.set(read());
      }, REREAD_MILLISECONDS);
    });
    const read = () => this.#values.read((evaluate) => scoreOf(structure.get(), evaluate));
    this.score = new Store(read());
    structure.subscribe(() => this.score.set(read()));
    this.fit();
  }

  get isEmpty(): boolean {
    const { tracks, cues, clips } = this.score.get();
    return tracks.length + cues.length + clips.length === 0;
  }

  /** The time of the last thing on it. */
  get lastSeconds(): number {
    const score = this.score.get();
    const sounds = score.clips.map(({ seconds, asset = "" }) => seconds + (this.soundSeconds.get(asset) ?? 0));
    const ends = [score.duration, this.#session.status?.clock?.loopSeconds ?? 0, ...sounds, ...landmarksOf(score)];
    return ends.reduce((a, b) => Math.max(a, b));
  }

  fit(): void {
    const end = this.score.get().duration ? this.lastSeconds : Math.max(this.lastSeconds * 1.1, EMPTY_SECONDS);
    this.show(-end * MARGIN, end * (1 + 2 * MARGIN));
    this.#isFitted = true;
  }

  noteSound(asset: string, seconds: number): void {
    const isNew = !this.soundSeconds.has(asset);
    this.soundSeconds.set(asset, seconds);
    if (isNew && this.#isFitted) {
      this.fit();
    }
  }

  show(start: number, length: number): void {
    const held = clamp(length, SHORTEST_SPAN, LONGEST_SPAN);
    const first = Math.max(start, Math.min(0, ...landmarksOf(this.score.get())) - held * MARGIN);
    this.#isFitted = false;
    this.span.set([first, first + held]);
  }

  pan(bySeconds: number): void {
    const [start, end] = this.span.get();
    this.show(start + bySeconds, end - start);
  }

  /** A factor above 1 comes closer. By default it keeps the playhead in its place, or else the middle. */
  zoom(factor: number, about?: number): void {
    const [start, end] = this.span.get();
    const now = this.clock.seconds;
    const fixed = about ?? (now >= start && now <= end ? now : (start + end) / 2);
    const length = clamp((end - start) / factor, SHORTEST_SPAN, LONGEST_SPAN);
    this.show(fixed - ((fixed - start) * length) / (end - start), length);
  }

  bringIntoView(seconds: number): void {
    const [start, end] = this.span.get();
    if (seconds < start || seconds > end) {
      const wasFitted = this.#isFitted;
      this.show(seconds - (end - start) * 0.1, end - start);
      this.#isFitted = wasFitted;
    }
  }

  /** Stops the clock at a time, or where it is, and gives that time. */
  stopAt(wanted?: number): number {
    const isPlaying = this.#session.status?.clock?.playing;
    const seconds = Math.max(
      wanted ?? (this.clock.rate > 0 ? Number(this.clock.seconds.toFixed(2)) : this.clock.seconds),
      0,
    );
    if (isPlaying || seconds !== this.clock.seconds) {
      this.#session.pause();
      this.#session.seek(seconds);
      this.clock.expect(seconds);
    }
    this.bringIntoView(seconds);
    return seconds;
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#values.close();
    this.clock.close();
  }
}
