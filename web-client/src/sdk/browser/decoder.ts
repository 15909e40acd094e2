import type { ReceivedFrame } from "../frame-receiver";

/** Turns frames of one codec into images. Every frame is acknowledged in the end, shown or not. */
export interface Decoder {
  decode(frame: ReceivedFrame): void;
  close(): void;
}

/** Takes a decoded image, which is valid only during the call. */
export type ShowImage = (image: CanvasImageSource, frame: ReceivedFrame, decodeMilliseconds: number) => void;
