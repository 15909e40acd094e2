import type { LiveSession } from "../sdk";
import { measureScreen, type Player } from "../sdk/browser";
import type { Sensors } from "./sensors";
import { part } from "./sheet";

const INTERVAL_MILLISECONDS = 1000;
const MAX_NAME_LENGTH = 64;

interface Hints {
  getHighEntropyValues(names: string[]): Promise<{ model?: string }>;
}

/** Tells the server, and whoever holds the device, how the stream fares. */
export async function reportRegularly(session: LiveSession, player: Player, sensors: Sensors): Promise<void> {
  const name = (await deviceName()).slice(0, MAX_NAME_LENGTH);
  setInterval(() => {
    const { width, height } = measureScreen(player.canvas);
    const figures = player.measure();
    const motion = sensors.state === "on";
    session.reportDevice({ name, width, height, codec: player.picture && player.codec, motion, ...figures });
    part("figures").textContent = figures
      ? [
          `${Math.round(figures.framesPerSecond)} fps`,
          `decoding ${figures.decodeMilliseconds.toFixed(1)} ms`,
          `latency ${Math.round(figures.latencyMilliseconds)} ms`,
        ].join(" · ")
      : "The picture stands still";
  }, INTERVAL_MILLISECONDS);
}

/** Only Chromium tells the model, and only over HTTPS. An iPad calls itself a Macintosh. */
async function deviceName(): Promise<string> {
  const { userAgent, userAgentData, maxTouchPoints } = navigator as Navigator & { userAgentData?: Hints };
  const hints = await userAgentData?.getHighEntropyValues(["model"]).catch(() => undefined);
  const family = ["iPhone", "iPad", "Android", "Macintosh", "Windows", "Linux"].find((it) => userAgent.includes(it));
  return hints?.model || (family === "Macintosh" && maxTouchPoints > 1 ? "iPad" : (family ?? "Browser"));
}
