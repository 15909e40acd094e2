import { type MouseEvent, type PointerEvent, useRef, useState } from "react";
import { useStore } from "../../app/shell/store";
import { followDrag } from "../controls/drag";
import { useSize } from "../controls/use-size";
import { formulasIn } from "../document/formulas";
import { shortNumber } from "../state/insights";
import { sortKeys } from "../state/keys";
import { useStudio } from "../state/studio";
import { applyKeying } from "./actions";
import { bezierOf, withHandle } from "./easing";
import { NoTracks, TrackLabel } from "./KeyLanes";
import { KeyMark } from "./KeyMark";
import { changeKeys, indicesIn, keyAt, place } from "./key-edits";
import { type Box, pressBackground, pressKey } from "./key-gestures";
import { type Key, valueFrom } from "./keyframes";
import { roundStep, roundTo, type Scale, ticks } from "./scale";
import { type Track, trackAt } from "./score";
import { channelsOf, extentOf, trackPath } from "./track-shapes";

const INSET = 22;
const GRID_PIXELS = 28;

interface Props {
  tracks: readonly Track[];
  /** The names of those that are drawn. */
  shown: readonly string[];
  scale: Scale;
}

/** Values over time, with a point for each channel of each key, and Bezier handles beside the selected keys. */
export function CurveEditor({ tracks: all, shown, scale }: Props) {
  const studio = useStudio();
  const ids = sortKeys(useStore(studio.selection)).keyframes;
  const area = useRef<HTMLDivElement>(null);
  const { height } = useSize(area);
  const [box, showBox] = useState<Box>();
  const [hidden, setHidden] = useState<readonly string[]>([]);
  /** The range of values stands still under a drag. */
  const [held, hold] = useState<readonly [number, number]>();
  const [pressed, setPressed] = useState<number>();

  const chosen = all.filter(({ name }) => shown.includes(name));
  const tracks = chosen.length > 0 ? chosen : all.slice(0, 1);
  const isShown = (track: Track, channel: number) => !hidden.includes(`${channel} ${track.name}`);
  const curves = tracks.flatMap((track) =>
    channelsOf(track).flatMap((channel) => (isShown(track, channel.index) ? { track, ...channel } : [])),
  );
  const [least, most] = held ?? extentOf(tracks, isShown);
  const perPixel = (most - least) / Math.max(height - 2 * INSET, 1);
  const y = (value: number) => INSET + (most - value) / perPixel;
  const release = () => hold(undefined);

  const dragKey = (press: PointerEvent, track: Track, index: number, channel: number) => {
    const lift = (key: Key, of: Track, down: number) => {
      const from = key.numbers[channel];
      if (from === undefined || of.width !== track.width || formulasIn(key.value).length > 0 || Math.abs(down) < 2) {
        return key;
      }
      const to = roundTo(from - down * perPixel, roundStep(perPixel / 2));
      return { ...key, value: valueFrom(key.numbers.with(channel, of.isColor ? Math.max(to, 0) : to), of.isColor) };
    };
    if (press.button === 0) {
      hold([least, most]);
      setPressed(channel);
      pressKey(studio, press, { track: track.name, index }, { scale, lift, onEnd: release });
    }
  };

  /** The handles of the ways to and from the selected keys, on the channel last pressed or the one that moves most. */
  const handles = tracks.flatMap((track) =>
    track.keys.flatMap((from, index) => {
      const [to, selected] = [track.keys[index + 1], indicesIn(track, ids)];
      if (!to || from.easing === "hold" || track.smooth || !(selected.has(index) || selected.has(index + 1))) {
        return [];
      }
      const rise = (channel: number) => (to.numbers[channel] ?? 0) - (from.numbers[channel] ?? 0);
      const moving = curves.filter((it) => it.track === track && rise(it.index) !== 0).map((it) => it.index);
      const [steepest] = moving.sort((a, b) => Math.abs(rise(b)) - Math.abs(rise(a)));
      const channel = moving.find((it) => it === pressed) ?? steepest;
      if (channel === undefined) {
        return [];
      }
      const [x0, y0] = [scale.x(from.seconds), y(from.numbers[channel] ?? 0)];
      const [across, up] = [scale.x(to.seconds) - x0, -rise(channel) / perPixel];
      return ([0, 1] as const).map((end) => {
        const [share = 0, lead = 0] = bezierOf(from.easing).slice(2 * end);
        const drag = (press: PointerEvent) => {
          press.stopPropagation();
          followDrag(press, {
            move({ clientX, clientY, shiftKey }, gesture) {
              const rising = shiftKey ? end : lead + (clientY - press.clientY) / up;
              const easing = withHandle(from.easing, end, share + (clientX - press.clientX) / (across || 1), rising);
              const { edits } = changeKeys([track], [{ track: track.name, index }], (key) => ({ ...key, easing }));
              hold([least, most]);
              studio.edit(edits, { gesture });
            },
            end: release,
          });
        };
        const line = { x1: x0 + end * across, y1: y0 + end * up, x2: x0 + share * across, y2: y0 + lead * up };
        return { name: `${end ? "Arriving" : "Leaving"} handle ${index + 1} of ${track.label}`, line, drag };
      });
    }),
  );

  const addKey = ({ clientX, clientY, currentTarget }: MouseEvent) => {
    const { left, top } = currentTarget.getBoundingClientRect();
    const seconds = Math.max(scale.snap(scale.seconds(clientX - left)), 0);
    const away = ({ track, index }: (typeof curves)[number]) =>
      Math.abs(y(trackAt(track, seconds)[index] ?? 0) - (clientY - top));
    const [nearest] = curves.toSorted((a, b) => away(a) - away(b));
    if (nearest) {
      applyKeying(studio, () => place(nearest.track, [{ ...keyAt(nearest.track, seconds) }]));
    }
  };
  const choose = ({ name }: Track, { shiftKey, ctrlKey, metaKey }: MouseEvent) => {
    const names = shiftKey || ctrlKey || metaKey ? tracks.map((it) => it.name) : [];
    studio.timeline.curves.set(toggled(names, name));
  };

  return (
    <div className="lane curve-editor">
      <div className="curve-list">
        {all.map((track) => (
          <div key={track.name}>
            <TrackLabel track={track} isSelected={tracks.includes(track)} onClick={(event) => choose(track, event)} />
            {tracks.includes(track) && track.width > 1 && (
              <div className="channels">
                {channelsOf(track).map(({ index, name, color }) => (
                  <button
                    key={name}
                    type="button"
                    style={{ color }}
                    aria-label={`Show ${name} of ${track.label}`}
                    aria-pressed={isShown(track, index)}
                    onClick={() => setHidden(toggled(hidden, `${index} ${track.name}`))}
                  >
                    {name}
                  </button>
                ))}
              </div>
            )}
          </div>
        ))}
      </div>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: The track's key button does the same. */}
      <div
        ref={area}
        className="lane-area curve-area"
        onPointerDown={(press) => pressBackground(studio, press, showBox)}
        onDoubleClick={addKey}
      >
        {all.length === 0 && <NoTracks />}
        <svg aria-hidden>
          {all.length > 0 &&
            ticks(least - INSET * perPixel, most + INSET * perPixel, roundStep(GRID_PIXELS * perPixel)).map((value) => (
              <g key={value} className="grid" transform={`translate(0 ${y(value)})`}>
                <line x2="100%" />
                <text x="100%" dx={-6} y={-3}>
                  {shortNumber(value)}
                </text>
              </g>
            ))}
          {curves.map(({ track, index, color }) => (
            <path key={`${index} ${track.name}`} d={trackPath(track, index, scale, y)} stroke={color} />
          ))}
          {handles.map(({ name, line }) => (
            <line key={name} className="arm" {...line} />
          ))}
        </svg>
        {curves.flatMap(({ track, index: channel, name, color }) =>
          [...track.keys.entries()]
            .filter(([, key]) => scale.shows(key.seconds, 10))
            .map(([index, key]) => (
              <KeyMark
                key={`${index} ${channel} ${track.name}`}
                {...{ track, index }}
                channel={name}
                style={{ left: scale.x(key.seconds), top: y(key.numbers[channel] ?? 0), color }}
                onPointerDown={(press) => dragKey(press, track, index, channel)}
              />
            )),
        )}
        {handles.map(({ name, line, drag }) => (
          <span
            key={name}
            className="handle"
            title={name}
            style={{ left: line.x2, top: line.y2 }}
            onPointerDown={drag}
          />
        ))}
        {box && <span className="marquee" style={box} />}
      </div>
    </div>
  );
}

function toggled(items: readonly string[], item: string): string[] {
  return items.includes(item) ? items.filter((other) => other !== item) : [...items, item];
}
