import { type PointerEvent, useEffect, useEffectEvent, useRef } from "react";
import { useScrubbing } from "../../app/session/use-scrubbing";
import { clamp, followDrag } from "../controls/drag";
import { useStudio } from "../state/studio";
import { roundStep, type Scale, secondsText, ticks } from "./scale";
import { landmarksOf } from "./score";
import { usePlayhead } from "./use-playhead";

const LABEL_PIXELS = 60;

/** The marks of time. A press or a drag on it scrubs, and snaps to keys and cues unless Alt is held. */
export function Ruler({ scale }: { scale: Scale }) {
  const { session, timeline, isReadOnly } = useStudio();
  const { moveTo } = useScrubbing(session);
  const step = roundStep(LABEL_PIXELS * scale.secondsPerPixel);
  const scrub = (press: PointerEvent) => {
    if (press.button !== 0 || isReadOnly) {
      return;
    }
    const { left } = press.currentTarget.getBoundingClientRect();
    const goTo = ({ clientX, altKey }: { clientX: number; altKey: boolean }) => {
      const score = timeline.score.get();
      const wanted = scale.snap(scale.seconds(clamp(clientX - left, 0, scale.width)), altKey ? [] : landmarksOf(score));
      const seconds = clamp(wanted, 0, score.duration || Number.POSITIVE_INFINITY);
      timeline.clock.expect(seconds);
      moveTo(seconds);
    };
    // Whoever puts the playhead somewhere wants to work there.
    timeline.stopAt();
    goTo(press);
    followDrag(press, { move: goTo });
  };
  return (
    <div className="ruler" onPointerDown={scrub}>
      {ticks(Math.max(scale.start, 0), scale.end, step / 5).map((seconds) => (
        <i key={seconds} style={{ left: scale.x(seconds) }} />
      ))}
      {ticks(Math.max(scale.start - step, 0), scale.end, step).map((seconds) => (
        <span key={seconds} style={{ left: scale.x(seconds) }}>
          {secondsText(seconds)}
        </span>
      ))}
    </div>
  );
}

/** The view turns its page when the playhead leaves it, as long as there is anything to see. */
export function Playhead({ scale }: { scale: Scale }) {
  const { timeline } = useStudio();
  const seconds = usePlayhead();
  const before = useRef(seconds);
  const follow = useEffectEvent((now: number) => {
    if ((scale.shows(before.current) || now < before.current - 0.5) && now <= timeline.lastSeconds) {
      timeline.bringIntoView(now);
    }
    before.current = now;
  });
  useEffect(() => follow(seconds), [seconds]);
  const x = clamp(scale.x(seconds), 0, scale.width - 1);
  return <span className={scale.shows(seconds) ? "playhead" : "playhead is-away"} style={{ translate: `${x}px` }} />;
}

/** The part that is in view, as a bar to drag. Its ends zoom. */
export function Overview({ scale: { start, end, width } }: { scale: Scale }) {
  const { timeline } = useStudio();
  const [first, last] = [Math.min(start, 0), Math.max(end, timeline.lastSeconds * 1.05)];
  const percent = (seconds: number) => `${(100 * seconds) / (last - first)}%`;
  const dragging = (movesStart: number, movesEnd: number) => (press: PointerEvent) => {
    press.stopPropagation();
    followDrag(press, {
      move({ clientX }) {
        const by = ((clientX - press.clientX) * (last - first)) / width;
        timeline.show(start + by * movesStart, end - start + by * (movesEnd - movesStart));
      },
    });
  };
  return (
    <div className="overview">
      <div style={{ left: percent(start - first), width: percent(end - start) }} onPointerDown={dragging(1, 1)}>
        <span onPointerDown={dragging(1, 0)} />
        <span onPointerDown={dragging(0, 1)} />
      </div>
    </div>
  );
}
