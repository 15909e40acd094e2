import { Client, EmbercastError } from "../../sdk";

export const server = new Client({ url: location.origin });

export const SIGN_IN_ADVICE =
  "Open the link that the server printed when it started. If you are a guest, your link expired or was revoked.";

/** The sentences that tell a user what went wrong. */
export function explain(error: unknown): string[] {
  if (!(error instanceof EmbercastError)) {
    return [error instanceof Error ? error.message : String(error)];
  }
  if (error.status === 401) {
    return [`You are not signed in. ${SIGN_IN_ADVICE}`];
  }
  return error.problems.length > 0 ? error.problems.map(({ message }) => message) : [error.message];
}
