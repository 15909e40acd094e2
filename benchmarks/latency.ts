// From sending a parameter change to receiving the first frame of that revision.
import { setTimeout as sleep } from "node:timers/promises";
import { type Benchmark, median, percentile } from "./harness/figures";
import { Viewer, withServer } from "./harness/viewer";

const CHANGES = 100;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

export const measure: Benchmark = () =>
  withServer(({ client }) =>
    Viewer.watch(client, "sparks", async (viewer) => {
      await viewer.warmUp();
      const frameMilliseconds = 1000 / (await viewer.record(5)).framesPerSecond;
      const rate = Number(viewer.session.effect?.parameters?.rate?.value);
      const toAnswer: number[] = [];
      const toFrame: number[] = [];
      const framesBefore = viewer.arrivals.length;
      const startedAt = performance.now();
      for (let change = 1; change <= CHANGES; change++) {
        // Spreads the changes evenly over a frame's time. Sent right after a frame, all would meet the same phase.
        await sleep(frameMilliseconds * (1 + ((change * GOLDEN_RATIO) % 1)));
        const sentAt = performance.now();
        const revision = await viewer.session.setParameter("rate", rate + (change % 2));
        toAnswer.push(performance.now() - sentAt);
        toFrame.push((await viewer.firstFrame((picture) => picture.revision >= revision)).at - sentAt);
      }
      const editedFrameMilliseconds = (performance.now() - startedAt) / (viewer.arrivals.length - framesBefore);
      return [
        {
          name: "Change to frame, median",
          value: median(toFrame),
          unit: "ms",
          target: { atMost: 2 * frameMilliseconds + 10 },
        },
        { name: "Change to frame, 95th percentile", value: percentile(toFrame, 95), unit: "ms" },
        { name: "Change to its acknowledgement, median", value: median(toAnswer), unit: "ms" },
        { name: "Frame time with no changes", value: frameMilliseconds, unit: "ms" },
        { name: "Frame time during the changes", value: editedFrameMilliseconds, unit: "ms" },
      ];
    }),
  );
