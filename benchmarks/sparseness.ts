// Whether a volume's memory follows its active leaves, and what a hundred million voxels cost.
import { dirname } from "node:path";
import type { Benchmark } from "./harness/figures";
import { picturePath } from "./harness/frames";
import { runJava } from "./harness/java";

type Cost = Record<"activeVoxels" | "firstSeconds" | "frameMilliseconds" | "problems" | "megabytes", number>;

export const measure: Benchmark = async () => {
  const folder = dirname(picturePath("cloud"));
  const { near, far } = runJava<Record<"near" | "far", Cost>>("VolumeSizes", "puffs", folder);
  const cloud = runJava<Cost>("VolumeSizes", "cloud", folder);
  return [
    { name: "Two puffs side by side, textures", value: near.megabytes, unit: "MB" },
    { name: "10,000 voxels apart along each axis", value: far.megabytes, unit: "MB" },
    { name: "Ratio", value: far.megabytes / near.megabytes, unit: "×", target: { atMost: 1.1 } },
    { name: "A cloud's active voxels", value: cloud.activeVoxels / 1e6, unit: "million", target: { atLeast: 100 } },
    { name: "Notices, such as of downsampling", value: cloud.problems, unit: "", target: { atMost: 0 } },
    { name: "Its textures", value: cloud.megabytes, unit: "MB" },
    { name: "From its file to the first frame", value: cloud.firstSeconds, unit: "s" },
    { name: "A later frame", value: cloud.frameMilliseconds, unit: "ms" },
  ];
};
