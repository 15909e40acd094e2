import { jsonBody, type Routes, segment } from "./api";

/** What someone may do with a session. The owner holds the server's token. */
export type Role = "device" | "view" | "edit" | "owner";

/** A way into one session, for a time. */
export interface Link {
  id: string;
  role: Exclude<Role, "owner">;
  /** For a program: it stands in for the server's token. */
  token: string;
  /** For a browser. */
  url: string;
  /** With `serve --lan`, where `url` is HTTPS: the same by plain HTTP. */
  plainUrl?: string;
  /** With a certificate that the server generated: the authority that a phone may be told to trust. */
  certificateUrl?: string;
  createdAt: string;
  expiresAt: string;
}

/** One session's links. Only the owner may call these. */
export class Links {
  constructor(private readonly routes: Routes) {}

  /** Those that still work, newest first. */
  list(): Promise<Link[]> {
    return this.routes.json("");
  }

  /** By default it is for viewing, and lasts a week. */
  create(link: { role?: Link["role"]; expiresInSeconds?: number } = {}): Promise<Link> {
    return this.routes.json("", { method: "POST", ...jsonBody(link) });
  }

  /** Also closes the sockets that it opened. */
  async revoke(id: string): Promise<void> {
    await this.routes.call(segment(id), { method: "DELETE" });
  }
}
