import { Cpu, Users } from "lucide-react";
import type { LiveSession } from "../../sdk";
import { useOnEvent } from "./use-on-event";

/** Who watches, and whether the server lacks a GPU. */
export function SessionFacts({ session }: { session: LiveSession }) {
  const status = useOnEvent(session, "status", () => session.status);
  if (!status) {
    return null;
  }
  const { renderer, viewers } = status;
  return (
    <>
      {renderer?.software && (
        <span className="fact" title={`The server has no GPU, so its processor draws: ${renderer.name}.`}>
          <Cpu />
          <span className="wide-only">Software renderer</span>
        </span>
      )}
      <span className="fact">
        <Users />
        <span>
          {viewers}
          <span className="wide-only">{viewers === 1 ? " viewer" : " viewers"}</span>
        </span>
      </span>
    </>
  );
}
