import "./dock.css";
import { ChevronDown, ChevronUp } from "lucide-react";
import { useEffect, useState } from "react";
import { Panel, usePanelRef } from "react-resizable-panels";
import { IconButton } from "../controls/IconButton";
import { useStudio } from "../state/studio";
import { type Tab, Tabs } from "./Tabs";

const FOLDED_PIXELS = 37;
const LEAST_PIXELS = 130;
const CURVES_SHARE = 0.42;
const HEIGHT = "embercast.dock";

function openPixels(): number {
  return Math.min(Number(localStorage.getItem(HEIGHT)) || innerHeight / 3, innerHeight * 0.6);
}

/** Tabs along the bottom, which fold down to their titles. They start folded for an effect with nothing on its timeline. */
export function Dock({ tabs }: { tabs: readonly Tab[] }) {
  const { timeline } = useStudio();
  const panel = usePanelRef();
  const [firstPixels] = useState(() => (timeline.isEmpty ? FOLDED_PIXELS : openPixels()));
  const [isFolded, setFolded] = useState(firstPixels === FOLDED_PIXELS);
  const unfold = () => panel.current?.isCollapsed() && panel.current.resize(openPixels());
  useEffect(() => {
    // The curve editor needs more height than lanes do, and gives it back.
    let borrowedFrom: number | undefined;
    return timeline.curves.subscribe(() => {
      const now = panel.current?.getSize().inPixels ?? 0;
      if (!timeline.curves.get()) {
        panel.current?.resize(borrowedFrom ?? now);
        borrowedFrom = undefined;
      } else if (borrowedFrom === undefined) {
        borrowedFrom = Math.max(now, openPixels());
        panel.current?.resize(Math.max(borrowedFrom, innerHeight * CURVES_SHARE));
      }
    });
  }, [timeline, panel]);
  return (
    <Panel
      id="dock"
      panelRef={panel}
      defaultSize={firstPixels}
      minSize={LEAST_PIXELS}
      collapsible
      collapsedSize={FOLDED_PIXELS}
      groupResizeBehavior="preserve-pixel-size"
      onResize={({ inPixels }) => {
        setFolded(inPixels < LEAST_PIXELS - 1);
        if (inPixels > LEAST_PIXELS + 1 && !timeline.curves.get()) {
          localStorage.setItem(HEIGHT, String(Math.round(inPixels)));
        }
      }}
    >
      <div className="dock">
        <Tabs label="Time" tabs={tabs} isFolded={isFolded} onShow={unfold} />
        <IconButton
          icon={isFolded ? ChevronUp : ChevronDown}
          label={isFolded ? "Unfold the panel" : "Fold the panel"}
          onClick={() => (isFolded ? unfold() : panel.current?.collapse())}
        />
      </div>
    </Panel>
  );
}
