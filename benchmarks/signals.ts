// One step of 1,000 signal nodes under JMH: a mix of all kinds, all with memory, and none that depends on time.
import type { Benchmark } from "./harness/figures";
import { runJava } from "./harness/java";

/** The parts of JMH's JSON that are read. */
interface Result {
  params: { graph: string };
  primaryMetric: { score: number };
  secondaryMetrics: Record<string, { score: number }>;
}

export const measure: Benchmark = async () => {
  const results = runJava<Result[]>("Jmh", "SignalSteps");
  const of = (graph: string) => results.find((result) => result.params.graph === graph);
  const micros = (graph: string) => of(graph)?.primaryMetric.score ?? Number.NaN;
  const bytes = (graph: string) => of(graph)?.secondaryMetrics["gc.alloc.rate.norm"]?.score ?? Number.NaN;
  // JMH's own garbage comes to about a byte for a step of 0.2 ms. The smallest object has 16.
  const stepOf = (name: string, graph: string) => [
    { name: `${name}, a step`, value: micros(graph), unit: "µs", target: { atMost: 200 } },
    { name: `${name}, garbage`, value: bytes(graph), unit: "bytes", target: { atMost: 2 } },
  ];
  const extra = micros("still") - micros("empty");
  return [
    ...stepOf("1,000 mixed nodes", "mixed"),
    ...stepOf("1,000 nodes with memory", "memory"),
    { name: "No nodes, a step", value: micros("empty"), unit: "µs" },
    { name: "1,000 nodes without time, more than none", value: extra, unit: "µs", target: { atMost: 1 } },
  ];
};
