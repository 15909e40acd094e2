import type { LiveSession } from "../../sdk";
import type { Player } from "../../sdk/browser";

export interface SessionProps {
  sessionId: string;
  session: LiveSession;
  /** With it, an export can be seen from where the user has put the camera. */
  player?: Player;
}

export interface DialogProps extends SessionProps {
  onClose(): void;
}
