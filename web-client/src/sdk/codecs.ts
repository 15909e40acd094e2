import { Codec } from "../generated/embercast/v1/picture_pb";

const NAMES: Partial<Record<Codec, string>> = {
  [Codec.H264]: "H.264",
  [Codec.VP8]: "VP8",
  [Codec.AV1]: "AV1",
  [Codec.JPEG]: "JPEG",
  [Codec.PNG]: "PNG",
};

/** As people write it. Empty for a codec that this client does not know. */
export function codecName(codec: Codec): string {
  return NAMES[codec] ?? "";
}
