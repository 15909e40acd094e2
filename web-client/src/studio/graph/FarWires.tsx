import { ViewportPortal } from "@xyflow/react";
import { colorOf } from "../catalogue/port-types";
import { own } from "../document/records";
import { useStudio } from "../state/studio";
import type { Card, Wire } from "./cards";
import { measure, OUTPUT_Y } from "./measures";
import { pathThrough } from "./WireView";

/**
 * The wires of a large graph from afar, as one path for each colour. React Flow gives each wire an SVG of its own, and
 * hundreds of those cost the browser more for each frame than all the cards do.
 */
export function FarWires({ cards, wires }: { cards: readonly Card[]; wires: readonly Wire[] }) {
  const positions = useStudio().positions();
  const measures = new Map(cards.map((card) => [card.name, measure(card)]));
  const paths = new Map<string, string>();
  for (const { source, card, node, input, type } of wires) {
    const [from, to] = [own(positions, source), own(positions, card)];
    const { y = 0 } = measures.get(card)?.inputs.find((it) => it.node === node && it.input === input) ?? {};
    if (from && to) {
      const path = pathThrough([
        [from[0] + (measures.get(source)?.width ?? 0), from[1] + OUTPUT_Y],
        [to[0], to[1] + y],
      ]);
      paths.set(colorOf(type), (paths.get(colorOf(type)) ?? "") + path);
    }
  }
  return (
    <ViewportPortal>
      <svg className="far-wires" aria-hidden="true">
        {[...paths].map(([color, path]) => (
          <path key={color} d={path} stroke={color} />
        ))}
      </svg>
    </ViewportPortal>
  );
}
