import "./home.css";
import { Plus, Upload } from "lucide-react";
import { useTitle } from "../shell/navigation";
import { server } from "../shell/server";
import { TopBar } from "../shell/TopBar";
import { useList } from "../shell/use-list";
import { FilePicker } from "../uploads/FilePicker";
import { AssetCard } from "./AssetCard";
import { ExampleCard } from "./ExampleCard";
import { ListSection } from "./ListSection";
import { SessionCard } from "./SessionCard";
import { useOpening } from "./use-opening";

/** It has a button of its own, since it has nothing to show. */
const EMPTY_EXAMPLE = "empty";

const listSessions = () => server.listSessions();
const listAssets = () => server.listAssets();
const listExamples = async () => (await server.listExamples()).filter(({ name }) => name !== EMPTY_EXAMPLE);

export function HomePage() {
  const sessions = useList(listSessions);
  const examples = useList(listExamples);
  const assets = useList(listAssets);
  const blank = useOpening("a new effect", { example: EMPTY_EXAMPLE }, "/studio");
  useTitle();
  return (
    <>
      <TopBar>
        <button type="button" className="button" disabled={blank.isOpening} onClick={blank.open}>
          <Plus />
          New effect
        </button>
      </TopBar>
      <main className="home">
        <section className="drop-zone">
          <Upload />
          <div>
            <h1>Drop a file to see it live</h1>
            <p>A volume or a sequence of them, a model with its files, a sky, or an effect as JSON or a zip.</p>
          </div>
          <FilePicker className="button primary">Choose files</FilePicker>
        </section>
        <ListSection
          title="Sessions"
          list={sessions}
          atFirst={8}
          whenEmpty="No sessions yet. Pick an example or drop a file."
        >
          {(session) => <SessionCard key={session.id} session={session} onChanged={sessions.reload} />}
        </ListSection>
        <ListSection title="Examples" list={examples} whenEmpty="This server has no examples.">
          {(example) => <ExampleCard key={example.name} example={example} />}
        </ListSection>
        <ListSection title="Assets" list={assets} atFirst={4}>
          {(asset) => <AssetCard key={asset.id} asset={asset} onChanged={assets.reload} />}
        </ListSection>
      </main>
    </>
  );
}
