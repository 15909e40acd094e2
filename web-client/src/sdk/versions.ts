import { jsonBody, type Routes, segment } from "./api";
import type { Effect } from "./effect";

/** A named state of a session's effect. */
export interface Version {
  id: string;
  name: string;
  revision: number;
  createdAt: string;
}

/** One session's versions. */
export class Versions {
  constructor(private readonly routes: Routes) {}

  /** Newest first. */
  list(): Promise<Version[]> {
    return this.routes.json("");
  }

  save(name: string): Promise<Version> {
    return this.routes.json("", { method: "POST", ...jsonBody({ name }) });
  }

  getEffect(id: string): Promise<Effect> {
    return this.routes.json(`${segment(id)}/effect`);
  }

  thumbnailUrl(id: string): string {
    return this.routes.url(`${segment(id)}/thumbnail.png`);
  }

  /** Makes it the present effect. What it replaces is kept as a version. */
  restore(id: string): Promise<{ revision: number }> {
    return this.routes.json(`${segment(id)}/restore`, { method: "POST" });
  }

  async delete(id: string): Promise<void> {
    await this.routes.call(segment(id), { method: "DELETE" });
  }
}
