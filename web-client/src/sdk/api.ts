export type Fetch = (url: string, request: RequestInit) => Promise<Response>;

export interface Call {
  method?: string;
  body?: Blob | FormData;
  contentType?: string;
  signal?: AbortSignal;
  fetch?: Fetch;
}

/** The routes under one path. A call that fails throws an EmbercastError. */
export interface Routes {
  url(path: string): string;
  call(path: string, call?: Call): Promise<Response>;
  json<Result>(path: string, call?: Call): Promise<Result>;
}

export function jsonBody(value: object): Call {
  return { body: value instanceof Blob ? value : new Blob([JSON.stringify(value)]), contentType: "application/json" };
}

export function segment(id: string): string {
  return `/${encodeURIComponent(id)}`;
}
