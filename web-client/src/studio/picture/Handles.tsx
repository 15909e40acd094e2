import { type PointerEvent, useRef } from "react";
import { components } from "../../app/parameters/color";
import { useOnEvent } from "../../app/session/use-on-event";
import { useStore } from "../../app/shell/store";
import type { Player } from "../../sdk/browser";
import { followDrag, rounded } from "../controls/drag";
import { formulasIn } from "../document/formulas";
import { portOf, valueAt } from "../operations/workspace";
import { useFact, useStudio } from "../state/studio";
import { setOrKey } from "../timeline/actions";
import { valueFrom } from "../timeline/keyframes";
import { trackAt, trackOf } from "../timeline/score";
import { usePlayhead } from "../timeline/use-playhead";
import {
  AXES,
  anglesOf,
  column,
  cross,
  dot,
  length,
  type Pixel,
  Projection,
  plus,
  transformed,
  turned,
  unit,
  type Vector,
} from "./space";

/** Each is the name of the input that it changes. */
export type Tool = "position" | "rotation" | "scale";

const REACH_PIXELS = 70;
const COLORS = ["#ff6b6b", "#8ee070", "#6bb3ff"];
/** With Ctrl held. */
const SNAPS = { position: 0.25, rotation: 15, scale: 0.25 };

/** Arrows, rings or boxes over the picture that move, turn or scale one scene object. */
export function Handles({ player, node, tool }: { player: Player; node: string; tool: Tool }) {
  const studio = useStudio();
  const workspace = useStore(studio.workspace);
  const reading = useFact(studio.insights.readings, (all) => all.get(node));
  const svg = useRef<SVGSVGElement>(null);
  useOnEvent(player, "picture", () =>
    JSON.stringify([player.picture?.camera, player.picture?.width, player.picture?.height]),
  );
  const camera = player.picture?.camera;
  const score = useStore(studio.timeline.score);
  const seconds = usePlayhead();
  const vectorAt = (input: Tool): Vector | undefined => {
    const track = trackOf(score, { node, input });
    const value =
      (track && valueFrom(trackAt(track, seconds), false)) ??
      valueAt(workspace, { node, input }) ??
      portOf(workspace, { node, input })?.default ??
      0;
    const [x = 0, y = 0, z = 0, w] = components(value, 3);
    return formulasIn(value).length > 0 ? undefined : w === undefined ? [x, y, z] : anglesOf([x, y, z, w]);
  };
  const value = vectorAt(tool);
  if (!camera || !reading?.worldFromParent.length) {
    return null;
  }
  if (!value) {
    return <p className="overlay handle-remark">A formula sets its {tool}.</p>;
  }

  const { worldFromParent, worldFromObject } = reading;
  const position = vectorAt("position");
  // From the document where it can be, so that the handle is under the hand and not a round trip behind.
  const origin = position
    ? plus(column(worldFromParent, 3), transformed(worldFromParent, position))
    : column(worldFromObject, 3);
  const view = new Projection(camera, player.canvas.clientWidth, player.canvas.clientHeight);
  if (view.depthOf(origin) < 1e-3) {
    return null;
  }
  const reach = REACH_PIXELS * view.metresPerPixel(origin);
  const center = view.pixelOf(origin);
  const axisOf = (axis: Vector, index: number): Vector => {
    // Each ring is carried by the turns that come after its own, so it changes one angle alone.
    const carried = AXES.reduce(
      (it, later, at) => (tool === "rotation" && at > index ? turned(it, later, value[at] ?? 0) : it),
      axis,
    );
    const inWorld = transformed(worldFromParent, carried);
    return tool === "scale" ? unit(column(worldFromObject, index), inWorld) : inWorld;
  };

  const grab = (press: PointerEvent, axis: Vector, index: number | undefined) => {
    const { left = 0, top = 0 } = svg.current?.getBoundingClientRect() ?? {};
    const pixelOf = (event: { clientX: number; clientY: number }): Pixel => [event.clientX - left, event.clientY - top];
    const start = pixelOf(press);
    const bearing = ([x, y]: Pixel) => (Math.atan2(y - center[1], x - center[0]) * 180) / Math.PI;
    let [last, swept] = [start, 0];
    followDrag(press, {
      move(event, gesture) {
        const now = pixelOf(event);
        swept += ((bearing(now) - bearing(last) + 540) % 360) - 180;
        last = now;
        const slid = view.along(origin, axis, now) - view.along(origin, axis, start);
        const growth =
          index === undefined ? Math.exp((now[0] - start[0] + start[1] - now[1]) / REACH_PIXELS / 2) : 1 + slid / reach;
        const changed = (old: number) =>
          ({
            position: old + slid,
            rotation: old + swept * (dot(axis, view.forward) < 0 ? -1 : 1),
            scale: old * growth,
          })[tool];
        const snap = (it: number) => (event.ctrlKey ? Math.round(it / SNAPS[tool]) * SNAPS[tool] : it);
        const next = value.map((old, at) => rounded(index === undefined || at === index ? snap(changed(old)) : old));
        if (next.every(Number.isFinite)) {
          setOrKey(studio, { node, input: tool }, next, gesture);
        }
      },
    });
  };

  return (
    <svg ref={svg} className="handles" role="img" aria-label={`Handles for the ${tool} of ${node}`}>
      {AXES.map((base, index) => {
        const axis = axisOf(base, index);
        const tip = view.pixelOf(plus(origin, unit(axis), reach));
        const path = tool === "rotation" ? ring(view, origin, unit(axis), reach) : `M${center}L${tip}`;
        const heading = (Math.atan2(tip[1] - center[1], tip[0] - center[0]) * 180) / Math.PI;
        const isEndOn = tool !== "rotation" && length([tip[0] - center[0], tip[1] - center[1], 0]) < 12;
        return (
          !isEndOn && (
            <g
              key={"XYZ"[index]}
              data-handle={"XYZ"[index]}
              color={COLORS[index]}
              onPointerDown={(press) => grab(press, axis, index)}
            >
              <path className="grip" d={path} />
              <path className="stroke" d={path} />
              {tool !== "rotation" && (
                <path
                  transform={`translate(${tip}) rotate(${heading})`}
                  d={tool === "scale" ? "M-5-5H5V5H-5Z" : "M-4-6L10 0L-4 6Z"}
                />
              )}
            </g>
          )
        );
      })}
      <g
        color="#fff"
        data-handle="all"
        onPointerDown={(press) => tool === "scale" && grab(press, view.forward, undefined)}
      >
        <circle cx={center[0]} cy={center[1]} r={tool === "scale" ? 7 : 3} />
      </g>
    </svg>
  );
}

function ring(view: Projection, origin: Vector, axis: Vector, radius: number): string {
  const spoke = unit(cross(axis, Math.abs(axis[1]) < 0.9 ? [0, 1, 0] : [1, 0, 0]));
  const points = Array.from({ length: 48 }, (_, step) =>
    view.pixelOf(plus(origin, turned(spoke, axis, 7.5 * step), radius)),
  );
  return `M${points.join("L")}Z`;
}
