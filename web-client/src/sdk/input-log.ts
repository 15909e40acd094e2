import { jsonBody, type Routes, segment } from "./api";
import type { Action, Step } from "./effect";

/** One session's input and takes over REST, for a program that holds no connection. */
export class InputLog {
  constructor(private readonly routes: Routes) {}

  /** It acts in the next step. */
  async send(action: Action): Promise<void> {
    await this.routes.call("/input", { method: "POST", ...jsonBody(action) });
  }

  /** Fires an `externalEvent`. */
  async fire(name: string): Promise<void> {
    await this.routes.call(`/events${segment(name)}`, { method: "POST" });
  }

  steps(): Promise<Step[]> {
    return this.routes.json("/input");
  }

  /** Empties the log, and starts from 0. */
  async clear(): Promise<void> {
    await this.routes.call("/input", { method: "DELETE" });
  }

  /** Stores the log as a take of the effect. One of that name is replaced. */
  async saveTake(name: string): Promise<void> {
    await this.routes.call(`/takes${segment(name)}`, { method: "PUT" });
  }

  /** Where a browser gets a take as a scenario, with its screenshots. */
  scenarioUrl(take: string): string {
    return this.routes.url(scenarioPath(take));
  }

  async downloadScenario(take: string): Promise<Blob> {
    return (await this.routes.call(scenarioPath(take))).blob();
  }
}

function scenarioPath(take: string): string {
  return `/takes${segment(take)}/scenario`;
}
