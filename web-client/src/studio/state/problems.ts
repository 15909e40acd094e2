import { useOnEvent } from "../../app/session/use-on-event";
import { useStudio } from "./studio";

/** What is wrong with a node, or inside the sub-graph that it uses, one problem to a line. */
export function useProblemsOf(name: string, input?: string): string {
  const { session, subgraph } = useStudio();
  const isAbout = (path: string) =>
    subgraph.get() ? path.endsWith(`/${name}`) : path === name || path.startsWith(`${name}/`);
  return useOnEvent(session, "status", () =>
    (session.status?.problems ?? [])
      .filter((it) => isAbout(it.node) && (input === undefined || it.input === input))
      .map(({ message }) => withoutPlace(message))
      .join("\n"),
  );
}

/** A message that is shown at its place need not name it. */
export function withoutPlace(message: string): string {
  const cause = message.replace(/^Node ".*?"(, input ".*?")?(, column \d+)?: /, "");
  // A name such as `particle.age` keeps its case.
  return cause.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase());
}
