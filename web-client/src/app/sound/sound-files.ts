import { server } from "../shell/server";

const SAMPLE_RATE = 48_000;
/** A minute of stereo takes 23 MB once it is decoded. */
const MAX_KEPT = 8;

const kept = new Map<string, Promise<AudioBuffer>>();

/** An asset of a session, decoded. Its `source` in the effect tells one file from the next of the same name. */
export function loadSound(sessionId: string, asset: string, source: string): Promise<AudioBuffer> {
  const key = `${sessionId} ${source}`;
  const sound = kept.get(key) ?? decode(sessionId, asset);
  sound.catch(() => kept.delete(key));
  kept.delete(key);
  kept.set(key, sound);
  for (const old of [...kept.keys()].slice(0, -MAX_KEPT)) {
    kept.delete(old);
  }
  return sound;
}

async function decode(sessionId: string, asset: string): Promise<AudioBuffer> {
  const bytes = await (await server.getSessionAsset(sessionId, asset)).arrayBuffer();
  return new OfflineAudioContext(2, 1, SAMPLE_RATE).decodeAudioData(bytes).catch(() => {
    throw new Error(`This browser finds no sound that it can read in "${asset}".`);
  });
}
