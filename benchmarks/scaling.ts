// Time and memory from 100,000 to 4 million one-pixel particles, and time against the number alive.
import type { Benchmark, Figure } from "./harness/figures";
import { type Frames, onePixelParticles, SWARM, timeFrames } from "./harness/frames";

const FRAMES = 15;
const [FEW, MILLION, MOST] = [100_000, 1_000_000, 4_000_000];
/** Growth with the square of the number would give over 4, and time that followed the capacity over 10. */
const target = { atMost: 1.3 };

export const measure: Benchmark = async () => {
  const [few, million, most] = [run(FEW), run(MILLION), run(MOST)];
  const roomy = run(FEW, { setInput: { node: "swarm", input: "capacity", value: MOST } });
  const lives = `=mod(particle.index, ${MOST / FEW}) < 0.5 ? 1000 : 0.05`;
  const thinned = run(MOST, { setInput: { node: "lasting", input: "value", value: lives } });

  const time = ({ frame }: Frames) => frame.milliseconds;
  const memory = ({ megabytes }: Frames) => megabytes;
  const lateSlope = (cost: typeof time) => (cost(most) - cost(million)) / (MOST - MILLION);
  const growth = (cost: typeof time) => lateSlope(cost) / ((cost(million) - cost(few)) / (MILLION - FEW));
  return [
    ...describe("100,000", few),
    ...describe("1 million", million),
    ...describe("4 million", most),
    { name: "Memory for each further particle", value: 1e6 * lateSlope(memory), unit: "bytes" },
    { name: "Time a particle, over 1 million to under", value: growth(time), unit: "×", target },
    { name: "The same in processor time", value: growth(({ frame }) => frame.cpuMilliseconds), unit: "×" },
    { name: "Memory a particle, over 1 million to under", value: growth(memory), unit: "×", target },
    { name: "100,000 with room for 4 million, time", value: time(roomy) / time(few), unit: "×", target },
    { name: "100,000 left of 4 million, time", value: time(thinned) / time(few), unit: "×" },
  ];
};

function run(amount: number, ...edits: object[]): Frames {
  return timeFrames(SWARM, FRAMES, "scaling", [...onePixelParticles(amount), ...edits]);
}

function describe(amount: string, { frame, megabytes }: Frames): Figure[] {
  return [
    { name: `${amount}, a frame`, value: frame.milliseconds, unit: "ms" },
    { name: `${amount}, resident`, value: megabytes, unit: "MB" },
  ];
}
