import type { Locator } from "playwright-core";
import { expect } from "vitest";
import type { Effect } from "../../src/sdk";
import { client } from "./tab";

const dot = (at: string) => `step(distance(screen.uv, ${at}), 0.07)`;

/** Red is a dot where the finger last was, and green one that rolls downhill. Its clock runs. */
const SENSING: Effect = {
  format: 1,
  nodes: {
    main: {
      type: "scene",
      inputs: {
        background: `=vec3(${dot("touch.position")}, ${dot("0.5 + device.gravity.xy / 9.81 * 0.4")}, sin(time) / 1000)`,
        toneMapper: "none",
      },
    },
  },
};

let sessionId: string | undefined;

/** One session for a file's tests, and so one worker. */
export async function sensingSession(): Promise<string> {
  sessionId ??= (await client.createSession({ effect: SENSING })).id;
  return sessionId;
}

/** Waits until the middle of a dot in the decoded picture is at this `screen.uv`. */
export async function expectDot(canvas: Locator, color: "red" | "green", [x, y]: readonly [number, number]) {
  const middle = () =>
    canvas.evaluate(
      (it: HTMLCanvasElement, channel) => {
        const bytes = it.getContext("2d")?.getImageData(0, 0, it.width, it.height).data ?? [];
        let [right, down, count] = [0, 0, 0];
        for (let pixel = 0; 4 * pixel < bytes.length; pixel++) {
          if ((bytes[4 * pixel + channel] ?? 0) > 160) {
            right += (pixel % it.width) + 0.5;
            down += Math.floor(pixel / it.width) + 0.5;
            count++;
          }
        }
        return [right / count / it.width, 1 - down / count / it.height];
      },
      color === "red" ? 0 : 1,
    );
  await expect.poll(middle).toEqual([expect.closeTo(x, 1.6), expect.closeTo(y, 1.6)]);
}

/** Waits until a formula of the session has this value. */
export async function expectValue(formula: string, components: readonly number[]): Promise<void> {
  const session = client.connect(await sensingSession());
  let seen: unknown;
  session.watch(formula, ({ value, problem }) => {
    seen = problem ?? [value].flat();
  });
  try {
    await expect.poll(() => seen).toEqual(components.map((it) => expect.closeTo(it, 1)));
  } finally {
    session.close();
  }
}
