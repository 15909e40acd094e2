/** Questions that wait for the server's reply, on one connection. */
export class Replies<Reply> {
  readonly #waiting = new Map<number, (reply: Reply | undefined) => void>();
  #lastId = 0;

  /** Gives undefined if the connection is lost first. */
  expect(send: (id: number) => void): Promise<Reply | undefined> {
    return new Promise((resolve) => {
      this.#waiting.set(++this.#lastId, resolve);
      send(this.#lastId);
    });
  }

  take(id: number, reply: Reply | undefined): void {
    this.#waiting.get(id)?.(reply);
    this.#waiting.delete(id);
  }

  abandon(): void {
    for (const id of this.#waiting.keys()) {
      this.take(id, undefined);
    }
  }
}
