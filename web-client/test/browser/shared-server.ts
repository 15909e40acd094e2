import type { TestProject } from "vitest/node";
import { buildEmbercast, ServerProcess } from "../support/server-process";

declare module "vitest" {
  interface ProvidedContext {
    signInLink: string;
  }
}

/** Starts the server for all the tests that do it no harm. */
export default async function setup(project: TestProject): Promise<() => Promise<void>> {
  buildEmbercast();
  const server = await new ServerProcess().start();
  project.provide("signInLink", server.link);
  return () => server.close();
}
