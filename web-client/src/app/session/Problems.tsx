import { TriangleAlert } from "lucide-react";
import type { LiveSession } from "../../sdk";
import { useOnEvent } from "./use-on-event";

/** The faults that last until they are mended. Each message names its own place. */
export function Problems({ session }: { session: LiveSession }) {
  const problems = useOnEvent(session, "status", () => session.status?.problems);
  const messages = [...new Set(problems?.map(({ message }) => message))];
  return (
    messages.length > 0 && (
      <section className="problems" aria-label="Problems">
        <h2>Problems</h2>
        <ul>
          {messages.map((message) => (
            <li key={message}>
              <TriangleAlert className="warning" />
              {message}
            </li>
          ))}
        </ul>
      </section>
    )
  );
}
