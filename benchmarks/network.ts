// From a parameter change to its frame through a shaping proxy: at 2 Mbit/s, and across a fall from 20 to 1 Mbit/s.
import { setTimeout as sleep } from "node:timers/promises";
import { clientFor } from "../web-client/test/support/server-process";
import { type Benchmark, type Figure, median, percentile } from "./harness/figures";
import { ShapingProxy } from "./harness/shaping-proxy";
import { Viewer, withServer } from "./harness/viewer";

const ROUND_TRIP_MILLISECONDS = 80;
const BOUND_MILLISECONDS = ROUND_TRIP_MILLISECONDS + 120;
/** No multiple of a frame's time, so that the changes meet every phase of it. */
const CHANGE_EVERY_MILLISECONDS = 107;
/** So many in a row within the bound show that the stream has recovered. */
const CHANGES_TO_RECOVER = 10;

interface Change {
  /** Since the first of its series. */
  sentAt: number;
  latency: number;
}

export const measure: Benchmark = () =>
  withServer(async ({ link }) => {
    const proxy = new ShapingProxy(link, 20, ROUND_TRIP_MILLISECONDS);
    const client = clientFor(await proxy.start());
    return Viewer.watch(client, "sparks", async (viewer) => {
      await viewer.warmUp();
      const wide = await runAt(20, 5, viewer, proxy);
      const fall = await runAt(1, 10, viewer, proxy);
      await runAt(2, 5, viewer, proxy);
      const narrow = await runAt(2, 12, viewer, proxy);
      const climb = await runAt(20, 8, viewer, proxy);

      const recovered = fall.changes.find((_, index) => {
        const next = fall.changes.slice(index, index + CHANGES_TO_RECOVER);
        return next.length === CHANGES_TO_RECOVER && next.every(({ latency }) => latency <= BOUND_MILLISECONDS);
      });
      const recoveryMilliseconds = recovered?.sentAt ?? Number.POSITIVE_INFINITY;
      const target = { atMost: BOUND_MILLISECONDS };
      return [
        ...latencies("20 Mbit/s", wide.changes),
        ...wide.figures,
        ...latencies("2 Mbit/s", narrow.changes).map((figure) => ({ ...figure, target })),
        ...narrow.figures,
        {
          name: "20 to 1 Mbit/s: back within the bound after",
          value: recoveryMilliseconds / 1000,
          unit: "s",
          target: { atMost: 2 },
        },
        ...latencies(
          "From 2 s after the fall",
          fall.changes.filter(({ sentAt }) => sentAt >= 2000),
        ),
        ...fall.figures,
        { name: "2 to 20 Mbit/s: full size again after", value: climb.secondsToFullSize, unit: "s" },
      ];
    }).finally(() => proxy.close());
  });

/** Sets the rate, and changes a parameter again and again without waiting for an answer. */
async function runAt(megabits: number, seconds: number, viewer: Viewer, proxy: ShapingProxy) {
  proxy.megabits = megabits;
  const startedAt = performance.now();
  const pending: Promise<Change>[] = [];
  while (performance.now() - startedAt < 1000 * seconds) {
    const sentAt = performance.now();
    const edited = viewer.session.edit([{ setParameter: { name: "rate", value: 2000 + (pending.length % 2) } }]);
    const shown = edited.then((revision) => viewer.firstFrame((picture) => picture.revision >= revision));
    pending.push(shown.then(({ at }) => ({ sentAt: sentAt - startedAt, latency: at - sentAt })));
    await sleep(CHANGE_EVERY_MILLISECONDS);
  }
  const arrivals = viewer.arrivals.filter(({ at }) => at > startedAt);
  const pictures = arrivals.map(({ picture }) => picture);
  const bits = 8 * pictures.reduce((bytes, { data }) => bytes + data.length, 0);
  const transfers = pictures.map(({ stages }) => stages?.transferMilliseconds ?? 0);
  const fullSizeAt = arrivals.find(({ picture }) => picture.width === 1280)?.at ?? Number.POSITIVE_INFINITY;
  const figures: Figure[] = [
    { name: `${megabits} Mbit/s: a frame's transfer, median`, value: median(transfers), unit: "ms" },
    { name: `${megabits} Mbit/s: bit rate`, value: bits / seconds / 1e6, unit: "Mbit/s" },
    { name: `${megabits} Mbit/s: frame rate`, value: pictures.length / seconds, unit: "frames/s" },
    { name: `${megabits} Mbit/s: width, median`, value: median(pictures.map(({ width }) => width)), unit: "pixels" },
  ];
  return { changes: await Promise.all(pending), figures, secondsToFullSize: (fullSizeAt - startedAt) / 1000 };
}

function latencies(name: string, changes: Change[]): Figure[] {
  const values = changes.map(({ latency }) => latency);
  return [
    { name: `${name}: latency, median`, value: median(values), unit: "ms" },
    { name: `${name}: 95th percentile`, value: percentile(values, 95), unit: "ms" },
  ];
}
