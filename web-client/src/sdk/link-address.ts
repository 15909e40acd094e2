import { EmbercastError } from "./errors";

/** What the address of a session's page says. It serves as a Client's options. */
export interface LinkAddress {
  url: string;
  token: string | undefined;
  sessionId: string;
  isForDevice: boolean;
}

/** Reads a link's `url`, such as `https://host/device/ID?token=TOKEN`. */
export function readLink(link: string, base?: string): LinkAddress {
  const url = URL.canParse(link, base) ? new URL(link, base) : undefined;
  const [, page, id] = /^\/(sessions|device)\/([\w-]+)/.exec(url?.pathname ?? "") ?? [];
  if (!url?.protocol.startsWith("http") || !id) {
    // The address is not quoted, since it may hold a token.
    throw new EmbercastError("bad-link", "This is not a link to a session. One has /sessions/ID or /device/ID in it.");
  }
  const token = url.searchParams.get("token") ?? undefined;
  return { url: url.origin, token, sessionId: id, isForDevice: page === "device" };
}
