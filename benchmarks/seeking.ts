// Seeking back within a minute that has been played, against replaying from 0.
import type { Benchmark, Figure } from "./harness/figures";
import { onePixelParticles, SWARM } from "./harness/frames";
import { runJava } from "./harness/java";

/** What `Seeks.java` prints: the means over all moments. */
interface Seeks {
  seekMilliseconds: number;
  replayMilliseconds: number;
}

export const measure: Benchmark = async () => [
  ...compare("Fireworks", "examples/fireworks.json"),
  ...compare("100,000 particles", SWARM),
  ...compare("1 million particles", SWARM, onePixelParticles(1_000_000)),
];

function compare(name: string, effect: string, edits: object[] = []): Figure[] {
  const times = runJava<Seeks>("Seeks", effect, ...edits.map((edit) => JSON.stringify(edit)));
  const speedUp = times.replayMilliseconds / times.seekMilliseconds;
  return [
    { name: `${name}, a seek`, value: times.seekMilliseconds, unit: "ms" },
    { name: `${name}, a replay`, value: times.replayMilliseconds, unit: "ms" },
    { name: `${name}, speed-up`, value: speedUp, unit: "×", target: { atLeast: 20 } },
  ];
}
