// A real plume, orbited at 1280×720, against OpenVDB's vdb_render with the same camera, light and coefficients.
import { dirname } from "node:path";
import { corpusFile } from "./harness/corpus";
import { type Benchmark, median } from "./harness/figures";
import { picturePath } from "./harness/frames";
import { runJava, type Timing } from "./harness/java";

interface Result {
  movingCamera: Timing;
  movingLight: Timing;
  peerMilliseconds: number[];
  decibelsAgainstQuarterStep: number;
  decibelsAgainstPeer: number;
}

export const measure: Benchmark = async () => {
  const result = runJava<Result>("SmokeFrames", corpusFile("vdb/cortex_smoke.vdb"), dirname(picturePath("smoke")));
  const peer = median(result.peerMilliseconds);
  return [
    { name: "Embercast, a frame", value: result.movingCamera.milliseconds, unit: "ms" },
    { name: "vdb_render, its ray tracing alone", value: peer, unit: "ms" },
    { name: "Speed-up", value: peer / result.movingCamera.milliseconds, unit: "×", target: { atLeast: 25 } },
    { name: "Embercast, with the light moving too", value: result.movingLight.milliseconds, unit: "ms" },
    { name: "Speed-up with the light moving", value: peer / result.movingLight.milliseconds, unit: "×" },
    { name: "Against our quarter step", value: result.decibelsAgainstQuarterStep, unit: "dB", target: { atLeast: 35 } },
    { name: "Against vdb_render's picture", value: result.decibelsAgainstPeer, unit: "dB" },
  ];
};
