import { type Call, type Fetch, jsonBody, type Routes, segment } from "./api";
import type { ConnectedDevice, Device } from "./devices";
import type { Effect, Json } from "./effect";
import { EmbercastError, errorFromResponse } from "./errors";
import { Exports } from "./exports";
import { InputLog } from "./input-log";
import { Links, type Role } from "./links";
import { LiveSession } from "./live-session";
import type { WebSocketLike } from "./live-socket";
import type { NodeType } from "./node-types";
import { Versions } from "./versions";

export interface ClientOptions {
  /** Where the server is, such as `http://127.0.0.1:8080`. */
  url: string;
  /** The server's or a link's. Not needed on the server's own pages, which are signed in by a cookie. */
  token?: string;
  /** By default the global one. In Node 20, the package's Client falls back on that of `ws`. */
  WebSocket?: new (
    url: string,
  ) => WebSocketLike;
}

export interface Session {
  id: string;
  revision: number;
  /** The player's page. */
  url: string;
  /** The editor's page. */
  studioUrl: string;
}

export interface SessionSummary extends Session {
  name: string;
  /** ISO 8601. */
  updatedAt: string;
  viewers: number;
  /** The caller's. */
  role: Role;
}

/** `session` duplicates one. A Blob is an effect file. It goes as it is, so it may have comments or be UTF-16. */
export type SessionSource =
  | { effect: Effect }
  | { example: string }
  | { asset: string; name?: string }
  | { session: string; name?: string }
  | Blob;

export interface FrameRequest {
  timeSeconds: number;
  width: number;
  height: number;
  /** Replayed in place of the session's input log. */
  take?: string;
}

export interface Example {
  name: string;
  title: string;
  description: string;
}

/** An uploaded file: its id and name, and what `embercast inspect` prints. */
export interface Asset {
  id: string;
  name: string;
  kind: string;
  [fact: string]: Json;
}

/** The server's REST calls, and the way into a live session. A call that fails throws an EmbercastError. */
export class Client {
  readonly #options: ClientOptions;

  constructor(options: ClientOptions) {
    this.#options = options;
  }

  /** Newest first. */
  listSessions(): Promise<SessionSummary[]> {
    return this.#json("sessions");
  }

  getSession(id: string): Promise<SessionSummary> {
    return this.#json(sessionPath(id));
  }

  createSession(source: SessionSource, options: { signal?: AbortSignal } = {}): Promise<Session> {
    return this.#json("sessions", { method: "POST", ...jsonBody(source), ...options });
  }

  /** Starts a session from an effect file with or without its assets, a zip of them, an asset or a sequence. */
  importFiles(files: readonly File[], options: { signal?: AbortSignal; fetch?: Fetch } = {}): Promise<Session> {
    return this.#json("imports", { method: "POST", body: form(files), ...options });
  }

  renameSession(id: string, name: string): Promise<SessionSummary> {
    return this.#json(sessionPath(id), { method: "PATCH", ...jsonBody({ name }) });
  }

  /** Where a browser gets the effect's file, its zip with the assets, or a small picture of it. */
  sessionFileUrl(id: string, file: "effect" | "effect.zip" | "thumbnail.png"): string {
    return this.#url(`${sessionPath(id)}/${file}`).href;
  }

  /** The effect with its assets, as one zip. */
  async getEffectZip(id: string): Promise<Blob> {
    return (await this.#call(`${sessionPath(id)}/effect.zip`)).blob();
  }

  /** Throws what `getEffectZip` would, without the wait for the zip. */
  async checkEffectZip(id: string): Promise<void> {
    await (await this.#call(`${sessionPath(id)}/effect.zip`)).body?.cancel();
  }

  /** The bytes of one of the effect's assets, by its name there. */
  async getSessionAsset(id: string, name: string): Promise<Blob> {
    return (await this.#call(`${sessionPath(id)}/asset?${new URLSearchParams({ name })}`)).blob();
  }

  links(sessionId: string): Links {
    return new Links(this.#routes(`${sessionPath(sessionId)}/links`));
  }

  versions(sessionId: string): Versions {
    return new Versions(this.#routes(`${sessionPath(sessionId)}/versions`));
  }

  exports(sessionId: string): Exports {
    return new Exports(this.#routes(`${sessionPath(sessionId)}/exports`));
  }

  input(sessionId: string): InputLog {
    return new InputLog(this.#routes(sessionPath(sessionId)));
  }

  async deleteSession(id: string): Promise<void> {
    await this.#call(sessionPath(id), { method: "DELETE" });
  }

  getEffect(id: string): Promise<Effect> {
    return this.#json(`${sessionPath(id)}/effect`);
  }

  /** Renders one frame as a PNG, without disturbing the viewers. */
  async renderFrame(id: string, frame: FrameRequest): Promise<Blob> {
    const { timeSeconds, width, height, take } = frame;
    const query = new URLSearchParams({ time: `${timeSeconds}`, size: `${width}x${height}`, ...(take && { take }) });
    return (await this.#call(`${sessionPath(id)}/frame.png?${query}`)).blob();
  }

  /** The catalogue. */
  listNodeTypes(): Promise<NodeType[]> {
    return this.#json("nodes");
  }

  listDevices(): Promise<Device[]> {
    return this.#json("devices");
  }

  listConnectedDevices(id: string): Promise<ConnectedDevice[]> {
    return this.#json(`${sessionPath(id)}/devices`);
  }

  listExamples(): Promise<Example[]> {
    return this.#json("examples");
  }

  exampleThumbnailUrl(name: string): string {
    return this.#url(`examples/${encodeURIComponent(name)}/thumbnail.png`).href;
  }

  /** Uploads one file, or the numbered files of a volume sequence, as one asset. */
  uploadAsset(files: readonly File[], options: { signal?: AbortSignal; fetch?: Fetch } = {}): Promise<Asset> {
    return this.#json("assets", { method: "POST", body: form(files), ...options });
  }

  /** Newest first. With a link, those that its session names. */
  listAssets(): Promise<Asset[]> {
    return this.#json("assets");
  }

  assetThumbnailUrl(id: string): string {
    return this.#url(`assets${segment(id)}/thumbnail.png`).href;
  }

  /** Refused while a session or a version names it. */
  async deleteAsset(id: string): Promise<void> {
    await this.#call(`assets${segment(id)}`, { method: "DELETE" });
  }

  /** Joins a session. Close the result when you are done with it. */
  connect(id: string): LiveSession {
    const { token, WebSocket = globalThis.WebSocket } = this.#options;
    if (!WebSocket) {
      throw new TypeError("There is no global WebSocket here. Pass one, such as the `ws` package's, to the Client.");
    }
    const url = this.#url(`${sessionPath(id)}/live`);
    url.protocol = url.protocol.replace("http", "ws");
    if (token) {
      url.searchParams.set("token", token);
    }
    // A device's link reaches no other route. Without a handshake, this one answers 400 to whoever may use it.
    const probe = () => this.#call(`${sessionPath(id)}/live`);
    return new LiveSession({ openSocket: () => new WebSocket(url.href), probe });
  }

  #routes(base: string): Routes {
    return {
      url: (path) => this.#url(base + path).href,
      call: (path, call) => this.#call(base + path, call),
      json: (path, call) => this.#json(base + path, call),
    };
  }

  #url(path: string): URL {
    return new URL(`/api/v1/${path}`, this.#options.url);
  }

  async #json<Result>(path: string, call?: Call): Promise<Result> {
    return (await (await this.#call(path, call)).json()) as Result;
  }

  async #call(path: string, { fetch = globalThis.fetch, contentType, ...request }: Call = {}): Promise<Response> {
    const { token } = this.#options;
    const headers = {
      ...(token && { Authorization: `Bearer ${token}` }),
      ...(contentType && { "Content-Type": contentType }),
    };
    const url = this.#url(path);
    const response = await fetch(url.href, { ...request, headers }).catch((cause: unknown) => {
      request.signal?.throwIfAborted();
      throw new EmbercastError("unreachable", `The server at ${url.host} cannot be reached.`, { cause });
    });
    if (!response.ok) {
      throw await errorFromResponse(response);
    }
    return response;
  }
}

function sessionPath(id: string): string {
  return `sessions${segment(id)}`;
}

function form(files: readonly File[]): FormData {
  const body = new FormData();
  for (const file of files) {
    body.append("file", file);
  }
  return body;
}
