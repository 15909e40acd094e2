import "./home.css";
import { Upload } from "lucide-react";
import { useTitle } from "../shell/navigation";
import { server } from "../shell/server";
import { TopBar } from "../shell/TopBar";
import { FilePicker } from "../uploads/FilePicker";
import { ExampleCard } from "./ExampleCard";
import { ListSection } from "./ListSection";
import { SessionRow } from "./SessionRow";
import { useList } from "./use-list";

const listSessions = () => server.listSessions();
const listExamples = () => server.listExamples();

export function HomePage() {
  const sessions = useList(listSessions);
  const examples = useList(listExamples);
  useTitle();
  return (
    <>
      <TopBar />
      <main className="home">
        <section className="drop-zone">
          <Upload />
          <div>
            <h1>Drop a file to see it live</h1>
            <p>An OpenVDB volume, the numbered files of a sequence, or an effect’s JSON.</p>
          </div>
          <FilePicker className="button primary">Choose files</FilePicker>
        </section>
        <ListSection title="Examples" list={examples} className="examples" whenEmpty="This server has no examples.">
          {(example) => <ExampleCard key={example.name} example={example} />}
        </ListSection>
        <ListSection
          title="Sessions"
          list={sessions}
          className="sessions"
          whenEmpty="No sessions yet. Pick an example or drop a file."
        >
          {(session) => <SessionRow key={session.id} session={session} onDeleted={sessions.reload} />}
        </ListSection>
      </main>
    </>
  );
}
