interface Stream {
  /** Whether frames are wanted, and the last one shown was not the lossless picture that ends them. */
  isFrameDue(): boolean;
  /** When the last frame or piece came, on the clock of `performance.now`. */
  receivedAt(): number;
  restart(): void;
}

const CHECK_MILLISECONDS = 1000;
const FIRST_PATIENCE_MILLISECONDS = 5000;
const LONGEST_PATIENCE_MILLISECONDS = 60_000;

/** Restarts a stream that has stopped on a live connection. A long compile looks the same, so it asks ever more seldom. */
export function watchForStall(stream: Stream, signal: AbortSignal): void {
  let patience = FIRST_PATIENCE_MILLISECONDS;
  let waitingSince = performance.now();
  const timer = setInterval(() => {
    const now = performance.now();
    if (!stream.isFrameDue() || stream.receivedAt() > waitingSince) {
      patience = FIRST_PATIENCE_MILLISECONDS;
      waitingSince = now;
    } else if (now - waitingSince >= patience) {
      patience = Math.min(2 * patience, LONGEST_PATIENCE_MILLISECONDS);
      waitingSince = now;
      stream.restart();
    }
  }, CHECK_MILLISECONDS);
  signal.addEventListener("abort", () => clearInterval(timer));
}
