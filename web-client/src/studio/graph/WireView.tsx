import { BaseEdge, type ConnectionLineComponentProps, type EdgeProps } from "@xyflow/react";
import { memo } from "react";
import type { Point } from "../../sdk";
import { colorOf } from "../catalogue/port-types";
import { offerOf, portOf } from "../operations/workspace";
import { readingText } from "../state/insights";
import { fromHandleId } from "../state/keys";
import { useFact, useStudio } from "../state/studio";
import type { WireEdge } from "./flow-items";
import { refusalBetween } from "./use-wiring";

/** A curve that leaves each point to the right and meets the next from the left. */
export function pathThrough(points: readonly Point[]): string {
  return points
    .map(([x, y], index) => {
      const [lastX, lastY] = points[index - 1] ?? [x, y];
      const reach = x >= lastX ? Math.max((x - lastX) / 2, 16) : 40 + 6 * Math.sqrt(lastX - x);
      return index === 0 ? `M${x},${y}` : `C${lastX + reach},${lastY} ${x - reach},${y} ${x},${y}`;
    })
    .join(" ");
}

export const WireView = memo(({ sourceX, sourceY, targetX, targetY, data }: EdgeProps<WireEdge>) => {
  const { wire, through = [] } = data ?? {};
  const value = useFact(useStudio().insights.readings, (readings) => {
    const reading = wire && readings.get(wire.source);
    const isCarried = wire && (wire.member ? wire.member === "count" : wire.type === reading?.type);
    return isCarried && reading?.value.length ? readingText(reading) : "";
  });
  const [nextX, nextY] = through[0] ?? [targetX, targetY];
  return (
    <>
      <BaseEdge
        path={pathThrough([[sourceX, sourceY], ...through, [targetX, targetY]])}
        className={wire?.isPlain ? undefined : "in-formula"}
        style={{ stroke: colorOf(wire?.type ?? "any") }}
      />
      {value && (
        <text className="wire-value" x={(sourceX + nextX) / 2} y={(sourceY + nextY) / 2 - 6}>
          {value}
        </text>
      )}
    </>
  );
});

/** The wire in hand. Over a port that cannot take it, it says why. */
export function LooseWire({ fromX, fromY, toX, toY, fromHandle, toHandle }: ConnectionLineComponentProps) {
  const studio = useStudio();
  const workspace = studio.workspace.get();
  const [name, part] = fromHandleId(fromHandle.id);
  const isOutput = fromHandle.type === "source";
  const type = isOutput ? offerOf(workspace, name, part).type : portOf(workspace, { node: name, input: part })?.type;
  const refusal = toHandle && refusalBetween(studio, fromHandle, toHandle);
  const ends: Point[] = [
    [fromX, fromY],
    [toX, toY],
  ];
  return (
    <>
      <path
        className="loose-wire"
        d={pathThrough(isOutput ? ends : ends.toReversed())}
        stroke={refusal ? "var(--danger)" : colorOf(type ?? "any")}
      />
      {refusal && (
        <foreignObject x={toX - 130} y={toY + 12} width={260} height={90}>
          <p className="wire-refusal">{refusal}</p>
        </foreignObject>
      )}
    </>
  );
}
