import ELK from "elkjs/lib/elk-api";
import workerUrl from "elkjs/lib/elk-worker.min.js?url";
import type { Point } from "../../sdk";
import { handleId, toId } from "../state/keys";
import type { Card, Wire } from "./cards";
import { measure, OUTPUT_Y } from "./measures";

/** Room under a function for its preview. */
const PREVIEW_HEIGHT = 68;
/** Not worth the second that it takes to load the layout engine. */
const FEW_CARDS = 3;
const GAP = 64;

/** Each stands to the right of those that feed it. */
export function inOneRow(cards: readonly Card[], wires: readonly Wire[]): Record<string, Point> {
  const feeders = (name: string) => wires.flatMap(({ source, card }) => (card === name ? source : []));
  const depth = ({ name }: Card) => new Set([...feeders(name), ...feeders(name).flatMap(feeders)]).size;
  let right = 0;
  return Object.fromEntries(
    cards
      .toSorted((a, b) => depth(a) - depth(b))
      .map((card) => {
        const left = right;
        right += measure(card).width + GAP;
        return [card.name, [left, 0]];
      }),
  );
}

/** Lays cards out in columns, so that wires run from left to right and seldom cross. It runs in a worker. */
export async function arrange(cards: readonly Card[], wires: readonly Wire[]): Promise<Record<string, Point>> {
  if (cards.length <= FEW_CARDS) {
    return inOneRow(cards, wires);
  }
  const names = new Set(cards.map(({ name }) => name));
  const children = cards.map((card) => {
    const { width, height, inputs } = measure(card);
    const isFunction = card.kind === "node" && card.part.type.kind === "function";
    const ports = new Map(inputs.map(({ node, input, y }) => [`${toId(card.name)}/${handleId(node, input)}`, y]));
    return {
      id: toId(card.name),
      width,
      height: height + (isFunction ? PREVIEW_HEIGHT : 0),
      layoutOptions: { "elk.portConstraints": "FIXED_POS" },
      ports: [
        ...[...ports].map(([id, y]) => ({ id, x: 0, y, layoutOptions: { "elk.port.side": "WEST" } })),
        { id: `${toId(card.name)}/`, x: width, y: OUTPUT_Y, layoutOptions: { "elk.port.side": "EAST" } },
      ],
    };
  });
  const edges = wires
    .filter(({ source, card }) => names.has(source) && names.has(card) && source !== card)
    .map(({ source, card, node, input }, index) => ({
      id: `wire/${index}`,
      sources: [`${toId(source)}/`],
      targets: [`${toId(card)}/${handleId(node, input)}`],
    }));
  const layoutOptions = {
    "elk.algorithm": "layered",
    "elk.aspectRatio": cards.length > 100 ? "1.2" : "2.4",
    "elk.edgeRouting": "POLYLINE",
    "elk.spacing.nodeNode": "22",
    "elk.spacing.componentComponent": "44",
    "elk.layered.spacing.nodeNodeBetweenLayers": String(GAP),
    "elk.layered.thoroughness": cards.length > 100 ? "1" : "7",
  };
  const elk = new ELK({ workerUrl });
  try {
    const laid = await elk.layout({ id: "/", layoutOptions, children, edges });
    const points = new Map(laid.children?.map(({ id, x = 0, y = 0 }) => [id, [Math.round(x), Math.round(y)] as const]));
    return Object.fromEntries(cards.map(({ name }) => [name, points.get(toId(name)) ?? [0, 0]]));
  } finally {
    elk.terminateWorker();
  }
}
