import type { ReceivedFrame } from "../frame-receiver";
import type { Decoder, ShowImage } from "./decoder";

/** Decodes one JPEG or PNG at a time. Of those that arrive meanwhile only the newest is kept, since each stands alone. */
export class ImageFileDecoder implements Decoder {
  readonly #show: ShowImage;
  #next: ReceivedFrame | undefined;
  #busy = false;
  #closed = false;

  constructor(show: ShowImage) {
    this.#show = show;
  }

  decode(frame: ReceivedFrame): void {
    this.#next = frame;
    if (!this.#busy) {
      void this.#drain();
    }
  }

  close(): void {
    this.#closed = true;
  }

  async #drain(): Promise<void> {
    this.#busy = true;
    while (this.#next) {
      const frame = this.#next;
      this.#next = undefined;
      const startedAt = performance.now();
      const file = new Blob([frame.picture.data as Uint8Array<ArrayBuffer>]);
      const image = await createImageBitmap(file, { colorSpaceConversion: "none" }).catch(() => undefined);
      if (image && !this.#closed) {
        this.#show(image, frame, performance.now() - startedAt);
      }
      image?.close();
      frame.acknowledge();
    }
    this.#busy = false;
  }
}
