import { jsonBody, type Routes, segment } from "./api";
import type { Problem } from "./errors";

export type ExportFormat = "png" | "exr" | "mp4" | "webm" | "gif" | `${"png" | "exr"}-${"sequence" | "flipbook"}`;

export interface ExportSettings {
  format: ExportFormat;
  /** Of one frame, such as `1280x720`. */
  size?: string;
  /** Of the first frame, in seconds. */
  time?: number;
  duration?: number;
  fps?: number;
  /** Leaves the background out. */
  alpha?: boolean;
  /** A flipbook's columns and rows, such as `8x8`. */
  flipbook?: string;
  /** Replayed in place of the session's input log. */
  take?: string;
  /** The effect's own by default. A `height` makes it orthographic. */
  camera?: { position: readonly number[]; lookAt: readonly number[]; fieldOfView?: number; height?: number };
}

export interface Export {
  id: string;
  format: ExportFormat;
  state: "queued" | "running" | "done" | "failed";
  /** From 0 to 1. */
  progress: number;
  fileName: string;
  /** Gives the file once it is done. */
  url: string;
  createdAt: string;
  problems: Problem[];
}

/** One session's exports. The server renders them apart from the live picture. */
export class Exports {
  constructor(private readonly routes: Routes) {}

  /** Newest first. */
  list(): Promise<Export[]> {
    return this.routes.json("");
  }

  start(settings: ExportSettings): Promise<Export> {
    return this.routes.json("", { method: "POST", ...jsonBody(settings) });
  }

  get(id: string): Promise<Export> {
    return this.routes.json(segment(id));
  }

  async download(id: string): Promise<Blob> {
    return (await this.routes.call(`${segment(id)}/file`)).blob();
  }

  /** Cancels it, or deletes its file. */
  async delete(id: string): Promise<void> {
    await this.routes.call(segment(id), { method: "DELETE" });
  }
}
