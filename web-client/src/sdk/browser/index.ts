// The parts of the client that need a DOM.
export { Player } from "./player";
export type { StreamFigures } from "./stream-meter";
export { fetchWithProgress } from "./upload-progress";
