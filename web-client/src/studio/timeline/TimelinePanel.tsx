import "./timeline.css";
import "./keys.css";
import { type CSSProperties, type MouseEvent, type PointerEvent, useEffect, useEffectEvent, useRef } from "react";
import { useOnEvent } from "../../app/session/use-on-event";
import { useStore } from "../../app/shell/store";
import { useSize } from "../controls/use-size";
import { useStudio } from "../state/studio";
import { CueLane } from "./CueLane";
import { CurveEditor } from "./CurveEditor";
import { runKey } from "./commands";
import { KeyLanes } from "./KeyLanes";
import { Overview, Playhead, Ruler } from "./Ruler";
import { SoundLane } from "./SoundLane";
import { Scale } from "./scale";
import { TimeField, TimelineTools } from "./TimelineTools";

/** Cues, sounds and keys along the clock. */
export function TimelinePanel() {
  const studio = useStudio();
  const { timeline, session } = studio;
  const { tracks, cues, clips, duration } = useStore(timeline.score);
  const curves = useStore(timeline.curves);
  const [start, end] = useStore(timeline.span);
  const loopSeconds = useOnEvent(session, "status", () => session.status?.clock?.loopSeconds ?? 0);
  const panel = useRef<HTMLElement>(null);
  const axis = useRef<HTMLDivElement>(null);
  const scale = new Scale(start, end, useSize(axis).width || 1);
  const endSeconds = Math.min(...[duration, loopSeconds].filter(Boolean));

  const onWheel = useEffectEvent((event: WheelEvent) => {
    const { deltaX, deltaY, deltaMode, clientX, shiftKey, ctrlKey, metaKey, altKey, target } = event;
    const pixels = deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    if (shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) {
      timeline.pan((deltaX || deltaY) * pixels * scale.secondsPerPixel);
    } else if (ctrlKey || metaKey || altKey || (target as Element).closest(".ruler, .curve-area")) {
      const x = clientX - (axis.current?.getBoundingClientRect().left ?? 0);
      timeline.zoom(2 ** ((-deltaY * pixels) / 300), scale.seconds(Math.max(x, 0)));
    } else {
      return;
    }
    event.preventDefault();
  });
  useEffect(() => {
    const lifetime = new AbortController();
    panel.current?.addEventListener("wheel", (event) => onWheel(event), { passive: false, signal: lifetime.signal });
    return () => lifetime.abort();
  }, []);

  const panByHand = ({ buttons, movementX }: PointerEvent) =>
    buttons & MIDDLE_OR_RIGHT && timeline.pan(-movementX * scale.secondsPerPixel);
  // Marks come and go under the hand, so the panel keeps the focus, and the space bar goes on meaning play.
  const keepFocus = (event: MouseEvent) => {
    if (!(event.target as Element).closest("input")) {
      event.preventDefault();
      panel.current?.focus({ preventScroll: true });
    }
  };

  return (
    <section
      ref={panel}
      className="timeline"
      aria-label="Timeline"
      tabIndex={-1}
      onKeyDown={(event) => runKey(studio, event)}
      onMouseDown={keepFocus}
      onPointerMove={panByHand}
      onContextMenu={(event) => event.preventDefault()}
    >
      <TimelineTools />
      <div className="lanes">
        <div className="lanes-content" style={{ "--end": `${Math.min(scale.x(endSeconds), 1e5)}px` } as CSSProperties}>
          <div className="lanes-head">
            <div className="lane">
              <TimeField />
              <div ref={axis} className="lane-area">
                <Ruler scale={scale} />
              </div>
            </div>
            <CueLane cues={cues} scale={scale} />
          </div>
          {clips.map((clip) => (
            <SoundLane key={clip.name} clip={clip} scale={scale} />
          ))}
          {curves ? <CurveEditor {...{ tracks, scale }} shown={curves} /> : <KeyLanes {...{ tracks, scale }} />}
          <div className="lanes-over">
            {cues.map(({ name, seconds }) => (
              <span key={name} className="cue-line" style={{ left: scale.x(seconds) }} />
            ))}
            <span className="after-end" />
            <Playhead scale={scale} />
          </div>
        </div>
      </div>
      <Overview scale={scale} />
    </section>
  );
}

const MIDDLE_OR_RIGHT = 0b110;
