import { Diamond, Repeat } from "lucide-react";
import { type MouseEvent, useState } from "react";
import { colorOf } from "../catalogue/port-types";
import { cssOf, readColor } from "../controls/colors";
import { useFact, useStudio } from "../state/studio";
import { applyKeying } from "./actions";
import { KeyButtons } from "./KeyButtons";
import { KeyMark } from "./KeyMark";
import { keyAt, place } from "./key-edits";
import { type Box, pressBackground, pressKey } from "./key-gestures";
import type { Scale } from "./scale";
import { type Track, trackAt } from "./score";
import { channelsOf, extentOf, trackPath } from "./track-shapes";

const LANE_HEIGHT = 30;
const INSET = 5;

/** A lane of keys for each track. */
export function KeyLanes({ tracks, scale }: { tracks: readonly Track[]; scale: Scale }) {
  const studio = useStudio();
  const [box, showBox] = useState<Box>();
  return (
    <div className="key-lanes" onPointerDown={(press) => pressBackground(studio, press, showBox)}>
      {tracks.map((track) => (
        <Lane key={track.name} track={track} scale={scale} />
      ))}
      {tracks.length === 0 && <NoTracks />}
      {box && <span className="marquee" style={box} />}
    </div>
  );
}

export function NoTracks() {
  return (
    <p className="no-tracks">
      To animate an input, select its node and press <Diamond aria-label="the key button" /> beside it in the inspector.
      Then move the playhead, and change the value.
    </p>
  );
}

function Lane({ track, scale }: { track: Track; scale: Scale }) {
  const studio = useStudio();
  const owner = track.readers.length === 1 ? (track.readers[0]?.node ?? track.name) : track.name;
  const isSelected = useFact(studio.selection, (selection) => selection.has(track.name) || selection.has(owner));
  const add = ({ clientX, currentTarget }: MouseEvent) => {
    const seconds = Math.max(scale.snap(scale.seconds(clientX - currentTarget.getBoundingClientRect().left)), 0);
    applyKeying(studio, () => place(track, [{ ...keyAt(track, seconds) }]));
  };
  const select = () => {
    studio.select([owner]);
    studio.canvas?.bringIntoView(owner);
  };
  return (
    <div className="lane" data-track={track.name}>
      <TrackLabel track={track} isSelected={isSelected} onClick={select} />
      {/* biome-ignore lint/a11y/noStaticElementInteractions: The track's key button does the same. */}
      <div className="lane-area" onDoubleClick={add}>
        {track.isColor ? <ColorStrip track={track} scale={scale} /> : <Sparkline track={track} scale={scale} />}
        {[...track.keys.entries()]
          .filter(([, key]) => scale.shows(key.seconds, 10))
          .map(([index, key]) => (
            <KeyMark
              key={index}
              {...{ track, index }}
              style={{ left: scale.x(key.seconds) }}
              onPointerDown={(press) => pressKey(studio, press, { track: track.name, index }, { scale })}
            />
          ))}
      </div>
    </div>
  );
}

interface LabelProps {
  track: Track;
  isSelected: boolean;
  onClick(event: MouseEvent): void;
}

export function TrackLabel({ track, isSelected, onClick }: LabelProps) {
  const along = track.along && `Its keys are along ${track.along}, and not along the clock`;
  return (
    <div className="lane-label" onPointerDown={(press) => press.stopPropagation()}>
      <button type="button" aria-pressed={isSelected} title={along || track.label} onClick={onClick}>
        <span className="dot" style={{ background: colorOf(track.port.type) }} />
        <span>{track.label}</span>
        {track.loops !== 1 && <Repeat aria-label="It loops" />}
        {track.along && <small>{track.along}</small>}
      </button>
      {!track.along && <KeyButtons track={track} label={track.label} />}
    </div>
  );
}

function Sparkline({ track, scale }: { track: Track; scale: Scale }) {
  const [least, most] = extentOf([track]);
  const y = (value: number) => LANE_HEIGHT - INSET - ((value - least) / (most - least)) * (LANE_HEIGHT - 2 * INSET);
  return (
    <svg className="sparkline" aria-hidden>
      {channelsOf(track).map(({ index, color }) => (
        <path key={index} d={trackPath(track, index, scale, y)} stroke={color} />
      ))}
    </svg>
  );
}

const PIXELS_PER_STOP = 6;

function ColorStrip({ track, scale }: { track: Track; scale: Scale }) {
  const stops = Array.from({ length: Math.ceil(scale.width / PIXELS_PER_STOP) + 1 }, (_, index) => {
    const x = index * PIXELS_PER_STOP;
    return `${cssOf(readColor(trackAt(track, scale.seconds(x))))} ${x}px`;
  });
  return <span className="color-strip" style={{ background: `linear-gradient(to right, ${stops.join()})` }} />;
}
