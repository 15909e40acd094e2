import type { Effect, Json } from "./effect";
import { EmbercastError, errorFromResponse } from "./errors";
import { LiveSession } from "./live-session";
import type { WebSocketLike } from "./live-socket";
import type { NodeType } from "./node-types";

export interface ClientOptions {
  /** Where the server is, such as `http://127.0.0.1:8080`. */
  url: string;
  /** Not needed on the server's own pages, which are signed in by a cookie. */
  token?: string;
  /** Needed where there is no global one, as in Node 20: pass the `ws` package's. */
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
}

/** A Blob is an effect file. It goes as it is, so the server reads comments, UTF-16 and the like. */
export type SessionSource = { effect: Effect } | { example: string } | { asset: string; name?: string } | Blob;

export interface Example {
  name: string;
  title: string;
  description: string;
}

/** An uploaded file: its id, and what `embercast inspect` prints. */
export interface Asset {
  id: string;
  kind: string;
  [fact: string]: Json;
}

export type Fetch = (url: string, request: RequestInit) => Promise<Response>;

interface Call {
  method?: string;
  body?: Blob | FormData;
  contentType?: string;
  signal?: AbortSignal;
  fetch?: Fetch;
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

  async deleteSession(id: string): Promise<void> {
    await this.#call(sessionPath(id), { method: "DELETE" });
  }

  getEffect(id: string): Promise<Effect> {
    return this.#json(`${sessionPath(id)}/effect`);
  }

  /** Renders one frame as a PNG, without disturbing the viewers. */
  async renderFrame(id: string, frame: { timeSeconds: number; width: number; height: number }): Promise<Blob> {
    const query = `time=${frame.timeSeconds}&size=${frame.width}x${frame.height}`;
    return (await this.#call(`${sessionPath(id)}/frame.png?${query}`)).blob();
  }

  /** The catalogue. */
  listNodeTypes(): Promise<NodeType[]> {
    return this.#json("nodes");
  }

  listExamples(): Promise<Example[]> {
    return this.#json("examples");
  }

  exampleThumbnailUrl(name: string): string {
    return this.#url(`examples/${encodeURIComponent(name)}/thumbnail.png`).href;
  }

  /** Uploads one file, or the numbered files of a volume sequence, as one asset. */
  uploadAsset(files: readonly File[], options: { signal?: AbortSignal; fetch?: Fetch } = {}): Promise<Asset> {
    const body = new FormData();
    for (const file of files) {
      body.append("file", file);
    }
    return this.#json("assets", { method: "POST", body, ...options });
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
    return new LiveSession({ openSocket: () => new WebSocket(url.href), probe: () => this.getSession(id) });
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
  return `sessions/${encodeURIComponent(id)}`;
}

function jsonBody(value: object): Call {
  return { body: value instanceof Blob ? value : new Blob([JSON.stringify(value)]), contentType: "application/json" };
}
