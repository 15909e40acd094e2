import { useSyncExternalStore } from "react";
import { Group, Panel, Separator, useDefaultLayout } from "react-resizable-panels";
import { useOnEvent } from "../app/session/use-on-event";
import { AssetsPanel } from "./assets/AssetsPanel";
import { ShaderPanel } from "./code/ShaderPanel";
import { TextPanel } from "./code/TextPanel";
import { DevicesPanel } from "./devices/DevicesPanel";
import { GraphPanel } from "./graph/GraphPanel";
import { Inspector } from "./inspector/Inspector";
import { Dock } from "./panels/Dock";
import { Guard } from "./panels/Guard";
import { OutlinePanel } from "./panels/OutlinePanel";
import { ParticlesPanel } from "./panels/ParticlesPanel";
import { ProblemsPanel } from "./panels/ProblemsPanel";
import { type Tab, Tabs } from "./panels/Tabs";
import { TimingPanel } from "./panels/TimingPanel";
import { PicturePanel } from "./picture/PicturePanel";
import { useStudio } from "./state/studio";
import { TakesPanel } from "./takes/TakesPanel";
import { TimelinePanel } from "./timeline/TimelinePanel";
import { WatchesPanel } from "./watches/WatchesPanel";

const NARROW = matchMedia("(max-width: 960px)");

const GRAPH: Tab = { title: "Graph", isKept: true, content: () => <GraphPanel /> };
const INSPECTOR: Tab = { title: "Inspector", content: () => <Inspector /> };
const DEVICES: Tab = { title: "Devices", content: () => <DevicesPanel /> };
const CODE: Tab[] = [
  { title: "Text", isKept: true, content: (isShown) => <TextPanel isShown={isShown} /> },
  { title: "GLSL", content: () => <ShaderPanel /> },
];
const LISTS: Tab[] = [
  { title: "Outline", content: () => <OutlinePanel /> },
  { title: "Assets", content: () => <AssetsPanel /> },
  { title: "Particles", content: () => <ParticlesPanel /> },
  { title: "Timing", content: () => <TimingPanel /> },
];
const TIME: Tab[] = [
  { title: "Timeline", content: () => <TimelinePanel /> },
  { title: "Watches", content: () => <WatchesPanel /> },
  { title: "Takes", content: () => <TakesPanel /> },
];

function onResize(notify: () => void): () => void {
  NARROW.addEventListener("change", notify);
  return () => NARROW.removeEventListener("change", notify);
}

/** Three columns and the timeline where there is room for them, and otherwise the picture over one set of tabs. */
export function Panels() {
  const { session } = useStudio();
  const isNarrow = useSyncExternalStore(onResize, () => NARROW.matches);
  const badge = useOnEvent(session, "status", () => session.status?.problems.length ?? 0);
  const lists = [...LISTS, { title: "Problems", badge, content: () => <ProblemsPanel /> }];
  const columns = useDefaultLayout({ id: "embercast.sides", storage: localStorage });
  const work = useDefaultLayout({ id: "embercast.work", storage: localStorage });
  const rows = useDefaultLayout({ id: isNarrow ? "embercast.narrow" : "embercast.rows", storage: localStorage });

  const pictureOver = (tabs: Tab[], share: string) => (
    <Group orientation="vertical" {...rows}>
      <Panel id="picture" defaultSize={share} minSize={120}>
        <PicturePanel />
      </Panel>
      <Separator aria-label="Height of the picture" />
      <Panel id="lists" minSize={38}>
        <Tabs label="Panels" tabs={tabs} />
      </Panel>
    </Group>
  );

  return (
    <main>
      {isNarrow ? (
        pictureOver([GRAPH, INSPECTOR, ...TIME, ...lists, ...CODE, DEVICES], "38%")
      ) : (
        <Group orientation="horizontal" {...columns}>
          <Panel id="left" defaultSize="33%" minSize={340}>
            {pictureOver(lists, "56%")}
          </Panel>
          <Separator aria-label="Width of the picture" />
          <Panel id="right" minSize={520}>
            <Group orientation="vertical">
              <Panel id="work" minSize={160}>
                <Group orientation="horizontal" {...work}>
                  <Panel id="graph" minSize={260}>
                    <Tabs label="Views of the effect" tabs={[GRAPH, ...CODE, DEVICES]} />
                  </Panel>
                  <Separator aria-label="Width of the inspector" />
                  <Panel id="inspector" defaultSize={292} minSize={250}>
                    <Guard>
                      <Inspector />
                    </Guard>
                  </Panel>
                </Group>
              </Panel>
              <Separator aria-label="Height of the timeline" />
              <Dock tabs={TIME} />
            </Group>
          </Panel>
        </Group>
      )}
    </main>
  );
}
