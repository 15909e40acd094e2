import type { Picture } from "../generated/embercast/v1/picture_pb";

export interface ReceivedFrame {
  readonly picture: Picture;
  /** Call when the picture was shown or dropped. The server sends only a few frames ahead of that. */
  acknowledge(): void;
}

/** Makes whole pictures of what the server sends, which for a large lossless one is a row of pieces. */
export class FrameReceiver {
  #whole: Uint8Array | undefined;
  #filledBytes = 0;
  #receivedAt = Number.NEGATIVE_INFINITY;

  /** When the last frame or piece came, on the clock of `performance.now`. */
  get receivedAt(): number {
    return this.#receivedAt;
  }

  /** Gives the frame that this completes. Anything else it acknowledges itself. */
  take(picture: Picture | undefined, answer: (heldMilliseconds: number) => void): ReceivedFrame | undefined {
    const receivedAt = performance.now();
    this.#receivedAt = receivedAt;
    const acknowledge = () => answer(performance.now() - receivedAt);
    const complete = picture && this.#complete(picture);
    if (!complete) {
      acknowledge();
    }
    return complete && { picture: complete, acknowledge };
  }

  #complete(picture: Picture): Picture | undefined {
    const { piece, data } = picture;
    if (piece?.offset === 0) {
      this.#whole = new Uint8Array(piece.totalBytes);
      this.#filledBytes = 0;
    }
    const whole = this.#whole;
    if (!whole || piece?.offset !== this.#filledBytes) {
      this.#whole = undefined;
      return piece ? undefined : picture;
    }
    whole.set(data, piece.offset);
    this.#filledBytes += data.length;
    if (this.#filledBytes < whole.length) {
      return undefined;
    }
    this.#whole = undefined;
    return { ...picture, data: whole, piece: undefined };
  }
}
