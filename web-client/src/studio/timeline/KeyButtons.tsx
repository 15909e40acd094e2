import { ChevronLeft, ChevronRight, Diamond } from "lucide-react";
import { IconButton } from "../controls/IconButton";
import { useStudio } from "../state/studio";
import { neighbour, toggleKey } from "./actions";
import { indexAt } from "./key-edits";
import type { Track } from "./score";
import { usePlayhead } from "./use-playhead";

/** Adds or removes the key at the playhead, between buttons that go to its neighbours. */
export function KeyButtons({ track, label }: { track: Track; label: string }) {
  const studio = useStudio();
  const seconds = usePlayhead();
  const times = track.keys.map((key) => key.seconds);
  const hasKey = indexAt(track, seconds) >= 0;
  const going = (way: -1 | 1) => {
    const to = neighbour(times, seconds, way);
    return { disabled: to === undefined || studio.isReadOnly, onClick: () => studio.timeline.stopAt(to) };
  };
  return (
    <div className="key-buttons">
      <IconButton icon={ChevronLeft} label={`Previous key of ${label}`} {...going(-1)} />
      <IconButton
        icon={Diamond}
        label={hasKey ? `Remove this key of ${label}` : `Add a key to ${label}`}
        data-keyed={hasKey}
        disabled={studio.isReadOnly}
        onClick={() => toggleKey(studio, track)}
      />
      <IconButton icon={ChevronRight} label={`Next key of ${label}`} {...going(1)} />
    </div>
  );
}
