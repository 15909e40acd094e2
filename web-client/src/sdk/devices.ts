/** Pixels from each edge of a screen. */
export interface Insets {
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly left: number;
}

/** What an effect should stay under on a device. It is guidance, and no measurement of that device. */
export interface Budget {
  readonly particles: number;
  readonly overdraw: number;
  readonly drawCalls: number;
  readonly textureMegabytes: number;
}

/** A device profile. Lengths are its own pixels, with a phone or a tablet upright. */
export interface Device {
  readonly id: string;
  readonly name: string;
  readonly kind: "phone" | "tablet" | "desktop";
  readonly width: number;
  readonly height: number;
  /** Pixels for each CSS pixel. */
  readonly density: number;
  readonly safeArea: Insets;
  /** After a quarter turn that takes the top edge to the left. */
  readonly landscapeSafeArea: Insets;
  readonly cornerRadius: number;
  /** A rounded box where the screen shows nothing, measured from the top left. A notch has a `top` of 0. */
  readonly cutout?: Readonly<Record<"left" | "top" | "width" | "height" | "radius", number>> | null;
  /** Hertz. */
  readonly refreshRate: number;
  readonly budget: Budget;
}

/** A real device that shows a session, with what it measures itself. The figures are 0 while its picture stands still. */
export interface ConnectedDevice {
  /** Lasts for one connection. */
  readonly id: number;
  readonly name: string;
  /** Its screen as it is held now, in its own pixels. */
  readonly width: number;
  readonly height: number;
  /** Empty before its first picture. */
  readonly codec: "H.264" | "VP8" | "AV1" | "JPEG" | "";
  /** Whether its motion sensors give readings. */
  readonly motion: boolean;
  readonly framesPerSecond: number;
  readonly decodeMilliseconds: number;
  readonly latencyMilliseconds: number;
  readonly bitsPerSecond: number;
}
