// What three-page.ts offers to three.ts, in types that need no DOM.

/** Files come as data URLs. */
export type Wanted =
  | { scene: "post" }
  | { scene: "spheres"; sky: string; skyLight: number; sunLight: number }
  | { scene: "fox"; model: string; sky?: string };

export interface Opened {
  /** The milliseconds of each frame, from 1 s on. */
  timeFrames(frames: number): number[];
  /** With the picture at 1 s, as a data URL. */
  describe(): { version: string; renderer: string; samples: number; picture: string };
}
