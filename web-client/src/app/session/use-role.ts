import { useEffect, useState } from "react";
import type { Role } from "../../sdk";
import { server } from "../shell/server";

const RETRY_MILLISECONDS = 3000;

/** What this browser may do with a session. Undefined until the server has said. */
export function useRole(sessionId: string): Role | undefined {
  const [role, setRole] = useState<Role>();
  useEffect(() => {
    if (role) {
      return;
    }
    const ask = () =>
      server.getSession(sessionId).then(
        (session) => setRole(session.role),
        // The page says what is wrong with the connection.
        () => undefined,
      );
    void ask();
    const timer = setInterval(ask, RETRY_MILLISECONDS);
    return () => clearInterval(timer);
  }, [sessionId, role]);
  return role;
}
