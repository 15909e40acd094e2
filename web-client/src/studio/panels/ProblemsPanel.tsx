import { TriangleAlert } from "lucide-react";
import { useOnEvent } from "../../app/session/use-on-event";
import { useStudio } from "../state/studio";
import { Empty } from "./Empty";

/** The faults that last until they are mended. A click goes to the node. */
export function ProblemsPanel() {
  const studio = useStudio();
  const problems = useOnEvent(studio.session, "status", () => studio.session.status?.problems) ?? [];
  if (problems.length === 0) {
    return (
      <Empty title="No problems">
        A missing asset or a full particle system would be listed here, and marked on its node.
      </Empty>
    );
  }
  return (
    <ul className="list problem-list" aria-label="Problems">
      {[...new Map(problems.map(({ message, node }) => [message, node]))].map(([message, node]) => (
        <li key={message}>
          <button type="button" className="line" disabled={!node} onClick={() => studio.reveal(node)}>
            <TriangleAlert className="warning" />
            {message}
          </button>
        </li>
      ))}
    </ul>
  );
}
