import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Painter } from "../../src/sdk/browser/painter";

const SIZE = { width: 1000, height: 1000 };

let copy: () => Promise<unknown[]>;
let calls: string[];
let painter: Painter;

class FakeVideoFrame {
  readonly visibleRect = SIZE;
  clone = () => this;
  copyTo = () => copy();
  close(): void {}
}

/** Gives what was done to the canvas for the last of them. */
async function paint(frames: number): Promise<string[]> {
  for (let frame = 0; frame < frames; frame++) {
    calls = [];
    painter.paint(new FakeVideoFrame() as unknown as VideoFrame, SIZE, () => calls.push("painted"));
    await vi.advanceTimersByTimeAsync(1);
  }
  return calls;
}

beforeEach(() => {
  vi.useFakeTimers({ toFake: ["performance", "setTimeout"] });
  vi.stubGlobal("VideoFrame", FakeVideoFrame);
  vi.stubGlobal("ImageData", Object);
  const slowContext = {
    drawImage: () => {
      calls.push("draw");
      vi.advanceTimersByTime(8);
    },
    putImageData: () => calls.push("copy"),
  };
  painter = new Painter({ getContext: () => slowContext } as unknown as HTMLCanvasElement);
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test("a canvas that draws slowly gets copies", async () => {
  copy = async () => [{}];
  expect(await paint(10)).toEqual(["draw", "painted"]);
  expect(await paint(20)).toEqual(["copy", "painted"]);
});

test.each([
  ["are refused", () => Promise.reject(new TypeError())],
  ["are of the frame's own planes", async () => [{}, {}, {}]],
  ["never end", () => new Promise<unknown[]>(() => {})],
])("the picture goes on when copies %s", async (_, attempt) => {
  copy = attempt;
  expect(await paint(13)).toEqual(["draw", "painted"]);
});
