import { AudioLines } from "lucide-react";
import { type PointerEvent, useEffect, useRef, useState } from "react";
import { useOnEvent } from "../../app/session/use-on-event";
import { explain } from "../../app/shell/server";
import { loadSound } from "../../app/sound/sound-files";
import { followDrag } from "../controls/drag";
import { useSize } from "../controls/use-size";
import { own } from "../document/records";
import { useFact, useStudio } from "../state/studio";
import { canShift, shifted } from "./moments";
import type { Scale } from "./scale";
import type { Clip } from "./score";
import { Waveform } from "./waveform";

/** An audio track, as its waveform. A drag moves its start. */
export function SoundLane({ clip, scale }: { clip: Clip; scale: Scale }) {
  const studio = useStudio();
  const { name, asset, seconds } = clip;
  const { timeline, session, sessionId } = studio;
  // The file is asked for by the asset's name, so the server must have had the edit that gives it that name.
  const source = useOnEvent(session, "effect", () => own(session.effect?.assets, asset ?? ""));
  const isSelected = useFact(studio.selection, (selection) => selection.has(name));
  const [waveform, setWaveform] = useState<Waveform | string>();
  const area = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);

  useEffect(() => {
    let isWanted = true;
    setWaveform(asset ? undefined : "Give it a source in the inspector");
    if (asset && source) {
      loadSound(sessionId, asset, source).then(
        (sound) => {
          timeline.noteSound(asset, sound.duration);
          isWanted && setWaveform(new Waveform(sound));
        },
        (error) => isWanted && setWaveform(explain(error).join(" ")),
      );
    }
    return () => {
      isWanted = false;
    };
  }, [sessionId, timeline, asset, source]);

  const { start, secondsPerPixel } = scale;
  const { width, height } = useSize(area);
  useEffect(() => {
    if (canvas.current && width * height > 0 && waveform instanceof Waveform) {
      waveform.draw(canvas.current, start - seconds, secondsPerPixel);
    }
  }, [waveform, start, seconds, secondsPerPixel, width, height]);

  const select = () => (studio.subgraph.get() ? studio.reveal(name) : studio.select([name]));
  const drag = (press: PointerEvent) => {
    const magnets = [0, seconds, timeline.clock.seconds, ...timeline.score.get().cues.map((it) => it.seconds)];
    followDrag(press, {
      move({ clientX, altKey }, gesture) {
        const to = scale.snap(seconds + (clientX - press.clientX) * secondsPerPixel, altKey ? [] : magnets);
        const value = shifted(clip.start, to - seconds);
        studio.isReadOnly || studio.editEffect([{ setInput: { node: name, input: "start", value } }], { gesture });
      },
      click: select,
    });
  };
  const left = Math.max(scale.x(seconds), -10);
  return (
    <div className="lane sound" data-sound={name}>
      <div className="lane-label">
        <button type="button" aria-pressed={isSelected} onClick={select}>
          <AudioLines />
          <span>{name}</span>
        </button>
      </div>
      <div ref={area} className="lane-area">
        {waveform instanceof Waveform ? (
          <>
            <span
              className={canShift(clip.start) ? "clip" : "clip is-fixed"}
              style={{ left, width: Math.max(Math.min(scale.x(seconds + waveform.seconds), width + 10) - left, 0) }}
              onPointerDown={drag}
            />
            <canvas ref={canvas} role="img" aria-label={`Waveform of ${name}`} />
          </>
        ) : (
          <p className="lane-hint">{waveform ?? "Reading the sound"}</p>
        )}
      </div>
    </div>
  );
}
