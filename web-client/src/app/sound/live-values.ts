import { EmbercastError, type Json, type LiveSession } from "../../sdk";

/** What formulas give, for a reader that asks again and again. The server is watched for those that it still asks for. */
export class LiveValues {
  readonly #watches = new Map<string, { value?: Json; stop(): void }>();
  #asked = new Set<string>();

  /** A connection may watch only so many formulas, of which this takes at most `limit`. */
  constructor(
    private readonly session: LiveSession,
    private readonly limit: number,
    private readonly onChange: () => void,
  ) {}

  /** Runs one reading. A formula gives undefined until the server has answered. */
  read<Result>(reading: (evaluate: (formula: string) => Json | undefined) => Result): Result {
    this.#asked = new Set();
    const result = reading((formula) => {
      this.#asked.add(formula);
      return this.#watches.get(formula)?.value;
    });
    for (const [formula, { stop }] of [...this.#watches].filter(([formula]) => !this.#asked.has(formula))) {
      stop();
      this.#watches.delete(formula);
    }
    for (const formula of this.#asked) {
      if (!this.#watches.has(formula) && this.#watches.size < this.limit) {
        this.#watch(formula);
      }
    }
    return result;
  }

  close(): void {
    this.read(() => undefined);
  }

  #watch(formula: string): void {
    try {
      const stop = this.session.watch(formula.trimStart(), ({ value }) => {
        this.#watches.set(formula, { value, stop });
        this.onChange();
      });
      this.#watches.set(formula, { stop });
    } catch (error) {
      // The connection is full. The next reading tries again.
      if (!(error instanceof EmbercastError)) {
        throw error;
      }
    }
  }
}
