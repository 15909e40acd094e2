import type { TestProject } from "vitest/node";
import { buildEmbercast, ServerProcess } from "../support/server-process";
import { startSite } from "../support/site";

declare module "vitest" {
  interface ProvidedContext {
    signInLink: string;
    /** An origin that the server allows, and the folder that it serves. */
    otherSite: { origin: string; folder: string };
  }
}

/** Starts the server for all the tests that do it no harm. */
export default async function setup(project: TestProject): Promise<() => Promise<void>> {
  buildEmbercast();
  // Tests look at pixels, which must not depend on how busy the machine is.
  process.env.EMBERCAST_MAX_FRAME_MILLISECONDS = "0";
  // At the full rate, drawing and decoding would take most of the suite's time.
  process.env.EMBERCAST_MAX_FRAMES_PER_SECOND = "11";
  // These JVMs are too short-lived to repay the optimising compiler.
  process.env.EMBERCAST_JAVA_OPTIONS = "-XX:TieredStopAtLevel=1";
  process.env.EMBERCAST_WORKER_JAVA_OPTIONS = "-XX:TieredStopAtLevel=1";
  process.env.EMBERCAST_ADAPT_TO_NETWORK = "false";
  const { close, ...site } = await startSite();
  project.provide("otherSite", site);
  const server = await new ServerProcess(["--allow-origin", site.origin]).start();
  project.provide("signInLink", server.link);
  return async () => {
    close();
    await server.close();
  };
}
