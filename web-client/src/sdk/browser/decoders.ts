import { Codec } from "../../generated/embercast/v1/picture_pb";
import type { ReceivedFrame } from "../frame-receiver";
import type { Decoder, ShowImage } from "./decoder";
import { ImageFileDecoder } from "./image-decoder";
import { StreamDecoder } from "./video-decoder";

interface Handlers {
  show: ShowImage;
  requestKeyframe(): void;
  /** The list of `codecs` has changed. */
  onCodecs(): void;
}

const BEST_FIRST = [Codec.AV1, Codec.H264, Codec.VP8, Codec.JPEG];

/** A decoder for each codec that this browser has. One that turns out not to work is struck off. */
export class Decoders {
  readonly #handlers: Handlers;
  readonly #decoders = new Map<Codec, Decoder>();
  readonly #arrivals = new WeakMap<ReceivedFrame, number>();
  #received = 0;
  #shown = 0;
  #closed = false;

  constructor(handlers: Handlers) {
    this.#handlers = handlers;
    const files = new ImageFileDecoder(this.#show);
    this.#decoders.set(Codec.JPEG, files).set(Codec.PNG, files);
    if (typeof VideoDecoder === "function") {
      this.#open(Codec.H264);
      this.#open(Codec.VP8);
      void this.#probe();
    }
  }

  /** Best first. Only a GPU encodes AV1, and asking others for it would part this viewer from those who do not. */
  codecs(softwareRenderer: boolean): Codec[] {
    return BEST_FIRST.filter((codec) => this.#decoders.has(codec) && !(codec === Codec.AV1 && softwareRenderer));
  }

  decode(frame: ReceivedFrame): void {
    this.#arrivals.set(frame, ++this.#received);
    const decoder = this.#decoders.get(frame.picture.codec);
    if (decoder) {
      decoder.decode(frame);
    } else {
      frame.acknowledge();
    }
  }

  close(): void {
    this.#closed = true;
    for (const decoder of this.#decoders.values()) {
      decoder.close();
    }
  }

  /** Video and lossless pictures are decoded side by side, and either may finish first. */
  readonly #show: ShowImage = (image, frame, decodeMilliseconds) => {
    const arrival = this.#arrivals.get(frame) ?? 0;
    if (arrival > this.#shown) {
      this.#shown = arrival;
      this.#handlers.show(image, frame, decodeMilliseconds);
    }
  };

  #open(codec: Codec): void {
    const { requestKeyframe } = this.#handlers;
    const onUnusable = () => this.#strikeOff(codec);
    this.#decoders.set(codec, new StreamDecoder({ show: this.#show, requestKeyframe, onUnusable }));
  }

  #strikeOff(codec: Codec): void {
    this.#decoders.get(codec)?.close();
    this.#decoders.delete(codec);
    this.#handlers.onCodecs();
  }

  async #probe(): Promise<void> {
    const [hasH264, hasAv1] = await Promise.all([
      isSupported({ codec: "avc1.42c01f" }),
      // In software it would cost a phone more battery than its smaller frames save.
      isSupported({ codec: "av01.0.08M.08", hardwareAcceleration: "prefer-hardware" }),
    ]);
    if (this.#closed) {
      return;
    }
    if (!hasH264) {
      this.#strikeOff(Codec.H264);
    } else if (hasAv1) {
      this.#open(Codec.AV1);
      this.#handlers.onCodecs();
    }
  }
}

function isSupported(config: VideoDecoderConfig): Promise<boolean> {
  return VideoDecoder.isConfigSupported(config).then(
    ({ supported }) => supported === true,
    () => false,
  );
}
