import type { LiveSession } from "../../sdk";
import type { Player } from "../../sdk/browser";

/** After this long with no frame the picture counts as still, though the clock may run on. */
const STILL_MILLISECONDS = 1000;
/** A clock of which nothing has been heard for this long is taken to stand. */
const SILENT_MILLISECONDS = 2000;
/** How long a seek is waited for before the server's clock counts again. */
const EXPECT_MILLISECONDS = 1500;

/** The time of the picture that is on this screen, carried on between its frames. */
export class PictureClock {
  readonly #session: LiveSession;
  readonly #listeners = new Set<() => void>();
  readonly #stops: (() => void)[];
  #stopPictures: (() => void) | undefined;
  #known = { seconds: 0, at: 0 };
  #lastPictureAt = Number.NEGATIVE_INFINITY;
  #wasRunning = false;
  #expected: { seconds: number; until: number } | undefined;

  constructor(session: LiveSession) {
    this.#session = session;
    this.#stops = [session.on("status", () => this.#takeStatus()), session.on("state", () => this.#takeStatus())];
    this.#takeStatus();
  }

  /** Effect seconds for each real second. Zero while it stands. */
  get rate(): number {
    const { playing, seeking, rate = 1, speed = 1 } = this.#session.status?.clock ?? {};
    const isRunning = playing && !seeking && this.#session.state === "open" && !this.#expected;
    return isRunning ? rate * (speed > 0 && speed < 0.95 ? speed : 1) : 0;
  }

  get seconds(): number {
    const elapsed = Math.min(performance.now() - this.#known.at, SILENT_MILLISECONDS) / 1000;
    return this.#expected?.seconds ?? this.#known.seconds + elapsed * this.rate;
  }

  /** Tells of each frame and each word from the server's clock. */
  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  follow(player: Player | undefined): void {
    this.#stopPictures?.();
    this.#stopPictures = player?.on("picture", ({ timeSeconds }) => {
      this.#lastPictureAt = performance.now();
      if (this.rate > 0) {
        this.#set(timeSeconds);
      }
    });
  }

  /** Shows a time that has been asked for, until the server's clock is there. */
  expect(seconds: number): void {
    const expected = { seconds, until: performance.now() + EXPECT_MILLISECONDS };
    this.#expected = expected;
    setTimeout(() => this.#expected === expected && this.#takeStatus(), EXPECT_MILLISECONDS + 1);
    this.#set(seconds);
  }

  close(): void {
    this.follow(undefined);
    for (const stop of this.#stops) {
      stop();
    }
  }

  #takeStatus(): void {
    const seconds = this.#session.status?.clock?.timeSeconds ?? 0;
    const now = performance.now();
    if (this.#expected && (now > this.#expected.until || Math.abs(seconds - this.#expected.seconds) < 1e-6)) {
      this.#expected = undefined;
    }
    const followsPictures = this.rate > 0 && this.#wasRunning && now - this.#lastPictureAt < STILL_MILLISECONDS;
    this.#wasRunning = this.rate > 0;
    this.#set(followsPictures ? this.seconds : seconds);
  }

  #set(seconds: number): void {
    this.#known = { seconds, at: performance.now() };
    for (const listener of this.#listeners) {
      listener();
    }
  }
}
