import { Codec, type Picture } from "../../generated/embercast/v1/picture_pb";
import type { ReceivedFrame } from "../frame-receiver";
import type { Decoder, ShowImage } from "./decoder";

interface Handlers {
  show: ShowImage;
  requestKeyframe(): void;
  /** This browser cannot decode the stream, so another codec is needed. */
  onUnusable(): void;
}

const MAX_FAILURES_IN_A_ROW = 3;
/** Some hardware decoders take frames and give none back. */
const STALL_MILLISECONDS = 3000;
const KEYFRAME_PATIENCE_MILLISECONDS = 1000;
const COLOR_SPACE: VideoColorSpaceInit = {
  primaries: "bt709",
  transfer: "iec61966-2-1",
  fullRange: false,
};

/** Decodes through WebCodecs, and starts again from a keyframe whenever the browser's decoder is lost. */
export class StreamDecoder implements Decoder {
  readonly #handlers: Handlers;
  /** By chunk timestamp, which only counts the frames. */
  readonly #inDecoder = new Map<number, { frame: ReceivedFrame; startedAt: number }>();
  #decoder: VideoDecoder | undefined;
  #format = "";
  #timestamp = 0;
  #failuresInARow = 0;
  #keyframeRequestedAt = Number.NEGATIVE_INFINITY;
  #stallTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(handlers: Handlers) {
    this.#handlers = handlers;
  }

  decode(frame: ReceivedFrame): void {
    const { picture } = frame;
    if (this.#decoder?.state === "closed") {
      this.close();
    }
    if (!this.#decoder && !picture.keyframe) {
      frame.acknowledge();
      if (performance.now() - this.#keyframeRequestedAt > KEYFRAME_PATIENCE_MILLISECONDS) {
        this.#requestKeyframe();
      }
      return;
    }
    const timestamp = ++this.#timestamp;
    this.#inDecoder.set(timestamp, { frame, startedAt: performance.now() });
    this.#watchForStall();
    try {
      const type = picture.keyframe ? "key" : "delta";
      this.#decoderFor(picture).decode(new EncodedVideoChunk({ type, timestamp, data: picture.data }));
    } catch (error) {
      this.#fail((error as Error).name);
    }
  }

  /** Drops the frames under way. The next keyframe opens a new decoder. */
  close(): void {
    if (this.#decoder?.state !== "closed") {
      this.#decoder?.close();
    }
    this.#decoder = undefined;
    this.#format = "";
    this.#release(this.#timestamp);
  }

  #decoderFor({ keyframe, codec, codecString, width, height }: Picture): VideoDecoder {
    this.#decoder ??= new VideoDecoder({
      output: (image) => this.#output(image),
      error: ({ name }) => this.#fail(name),
    });
    const format = `${codecString} ${width}x${height}`;
    if (keyframe && format !== this.#format) {
      this.#format = format;
      const colorSpace: VideoColorSpaceInit = { ...COLOR_SPACE, matrix: codec === Codec.VP8 ? "smpte170m" : "bt709" };
      this.#decoder.configure({ codec: codecString, optimizeForLatency: true, colorSpace });
    }
    return this.#decoder;
  }

  #output(image: VideoFrame): void {
    const { timestamp } = image;
    const entry = this.#inDecoder.get(timestamp);
    try {
      if (entry) {
        // A keyframe proves little: a decoder that fails on all others would ask for keyframes without end.
        if (!entry.frame.picture.keyframe) {
          this.#failuresInARow = 0;
        }
        this.#handlers.show(image, entry.frame, performance.now() - entry.startedAt);
      }
    } finally {
      image.close();
      this.#release(timestamp);
    }
  }

  /** Acknowledges the frames up to this one, with any that the decoder skipped. */
  #release(lastTimestamp: number): void {
    for (const [timestamp, { frame }] of this.#inDecoder) {
      if (timestamp <= lastTimestamp) {
        this.#inDecoder.delete(timestamp);
        frame.acknowledge();
      }
    }
    clearTimeout(this.#stallTimer);
    this.#stallTimer = undefined;
    this.#watchForStall();
  }

  #watchForStall(): void {
    if (this.#inDecoder.size > 0) {
      this.#stallTimer ??= setTimeout(() => this.#fail("TimeoutError"), STALL_MILLISECONDS);
    }
  }

  #fail(errorName: string): void {
    this.close();
    // This is how a browser takes back an idle decoder. It says nothing about the stream.
    const wasReclaimed = errorName === "QuotaExceededError";
    this.#failuresInARow += wasReclaimed ? 0 : 1;
    if (errorName === "NotSupportedError" || this.#failuresInARow >= MAX_FAILURES_IN_A_ROW) {
      this.#handlers.onUnusable();
    } else {
      this.#requestKeyframe();
    }
  }

  #requestKeyframe(): void {
    this.#keyframeRequestedAt = performance.now();
    this.#handlers.requestKeyframe();
  }
}
