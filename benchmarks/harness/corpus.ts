import { join } from "node:path";

/** A third-party file, which the repository does not hold. */
export function corpusFile(name: string): string {
  const folder = process.env.EMBERCAST_CORPUS;
  if (!folder) {
    throw new Error(`This benchmark needs ${name} in the folder that EMBERCAST_CORPUS names.`);
  }
  return join(folder, name);
}
