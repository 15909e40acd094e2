// The parts of the client that need a DOM.
export { type Controls, Player, type PlayerOptions } from "./player";
export type { PlayerElement } from "./player-element";
export { measureScreen } from "./screen-geometry";
export type { FrameTiming, StageName, StreamFigures } from "./stream-meter";
export { TouchInput, type TouchOptions } from "./touch-input";
export { fetchWithProgress } from "./upload-progress";
