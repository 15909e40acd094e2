import { X } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { useStore } from "../../app/shell/store";
import { IconButton } from "../controls/IconButton";
import { useSize } from "../controls/use-size";
import { Empty } from "../panels/Empty";
import { useStudio } from "../state/studio";
import { roundStep, Scale, secondsText, ticks } from "../timeline/scale";
import { channelsOf } from "../timeline/track-shapes";
import { usePlayhead } from "../timeline/use-playhead";
import { drawPlot, partsOf } from "./plot";
import type { Watch } from "./watch-list";

/** The share of the width that stays free ahead of the present, for the figures of the range. */
const AHEAD = 0.1;
const LABEL_PIXELS = 60;

/** Each watch over the last seconds. Under the pointer, the figures are those of that time. */
export function Plots({ spanSeconds }: { spanSeconds: number }) {
  const watches = useStore(useStudio().watchList.watches);
  const now = usePlayhead();
  const axis = useRef<HTMLDivElement>(null);
  const [pointerX, setPointerX] = useState<number>();
  const start = Math.max(now - spanSeconds, -spanSeconds / 100);
  const scale = new Scale(start, start + spanSeconds * (1 + AHEAD), useSize(axis).width || 1);
  const readAt =
    pointerX === undefined || pointerX < 0 ? undefined : Math.min(Math.max(scale.seconds(pointerX), 0), now);
  return (
    <div
      className="plots"
      onPointerMove={({ clientX }) => setPointerX(clientX - (axis.current?.getBoundingClientRect().left ?? 0))}
      onPointerLeave={() => setPointerX(undefined)}
    >
      <div className="lane lanes-head">
        <div className="lane-label">
          <small>{(readAt ?? now).toFixed(2)} s</small>
        </div>
        <div ref={axis} className="lane-area ruler">
          {ticks(Math.max(start, 0), scale.end, roundStep(LABEL_PIXELS * scale.secondsPerPixel)).map((seconds) => (
            <span key={seconds} style={{ left: scale.x(seconds) }}>
              {secondsText(seconds)}
            </span>
          ))}
        </div>
      </div>
      {watches.map((watch) => (
        <Plot key={watch.formula} {...{ watch, scale, now, readAt }} />
      ))}
      {watches.length === 0 && (
        <Empty title="Nothing is watched">
          Select a node and press <kbd>W</kbd>, or write a formula above, such as <code>touch.tap</code>.
        </Empty>
      )}
    </div>
  );
}

function Plot({ watch, scale, now, readAt }: { watch: Watch; scale: Scale; now: number; readAt: number | undefined }) {
  const { watchList, timeline } = useStudio();
  const { formula, points, problem } = watch;
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    if (canvas.current) {
      drawPlot(canvas.current, points, scale, now, timeline.score.get().stepSeconds);
    }
  });
  const point = points.findLast(({ seconds }) => readAt === undefined || seconds <= readAt);
  const parts = point?.value === undefined ? [] : partsOf(point.value);
  return (
    <div className="lane watch" data-watch={formula}>
      <div className="lane-label">
        <div>
          <code title={formula}>{formula}</code>
          <output aria-live="off">
            {!problem &&
              channelsOf({ width: parts.length, isColor: false }).map(({ index, color }) => (
                <span key={index} style={{ color }}>
                  {parts[index]}
                </span>
              ))}
            {!problem && parts.length === 0 && (
              <small>{point ? `fired at ${point.seconds.toFixed(2)} s` : "nothing yet"}</small>
            )}
          </output>
        </div>
        <IconButton icon={X} label={`Stop watching ${formula}`} onClick={() => watchList.remove(formula)} />
      </div>
      <div className="lane-area">
        {problem ? (
          <p className="fault" title={problem}>
            {problem}
          </p>
        ) : (
          <canvas ref={canvas} role="img" aria-label={`Plot of ${formula}`} />
        )}
        {!problem && <span className="now" style={{ left: scale.x(readAt ?? now) }} />}
      </div>
    </div>
  );
}
