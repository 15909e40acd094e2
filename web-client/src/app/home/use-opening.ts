import { useState } from "react";
import type { SessionSource } from "../../sdk";
import { navigate, sessionPage } from "../shell/navigation";
import { server } from "../shell/server";
import { showFailure } from "../shell/Toasts";

/** Makes a new session and goes to it. `page` follows the session's address. */
export function useOpening(title: string, source: SessionSource, page = "") {
  const [isOpening, setIsOpening] = useState(false);
  const open = async () => {
    setIsOpening(true);
    try {
      navigate(sessionPage((await server.createSession(source)).id) + page);
    } catch (error) {
      showFailure(`Could not open ${title}`, error);
      setIsOpening(false);
    }
  };
  return { open, isOpening };
}
