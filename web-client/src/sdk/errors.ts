/** Something wrong, in words for the user, with its place when it has one. */
export interface Problem {
  /** A stable word for programs, such as `unknown-input`. */
  readonly code: string;
  readonly message: string;
  readonly node?: string;
  readonly input?: string;
  readonly column?: number;
}

/** A call that the server refused, or that did not reach it. */
export class EmbercastError extends Error {
  override readonly name = "EmbercastError";
  readonly code: string;
  /** The HTTP status, when there was one. */
  readonly status: number | undefined;
  readonly problems: readonly Problem[];

  constructor(
    code: string,
    message: string,
    details: { status?: number; problems?: readonly Problem[]; cause?: unknown } = {},
  ) {
    super(message, { cause: details.cause });
    this.code = code;
    this.status = details.status;
    this.problems = details.problems ?? [];
  }
}

/** Reads an RFC 9457 problem. A proxy in between may answer with anything else. */
export async function errorFromResponse(response: Response): Promise<EmbercastError> {
  const body = (await response.json().catch(() => null)) as {
    detail?: string;
    code?: string;
    problems?: Problem[];
  } | null;
  const { status } = response;
  const message = body?.detail ?? `The server answered with HTTP status ${status}.`;
  return new EmbercastError(body?.code ?? `http-${status}`, message, { status, problems: body?.problems });
}
