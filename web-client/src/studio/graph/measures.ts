// The sizes of graph.css, for laying out cards before they are drawn.
import type { Card, Part } from "./cards";

const HEADER = 30;
/** From the top of a card to its own output. */
export const OUTPUT_Y = HEADER / 2;
const ROW = 24;
const PADDING = 8;
const STACK_HEADER = 30;
const EMPTY_STACK = 34;

export interface Measure {
  readonly width: number;
  readonly height: number;
  /** From the top, for each node and input. */
  readonly inputs: readonly { node: string; input: string; y: number }[];
}

function widthOfCard(card: Card): number {
  if (card.kind !== "node") {
    return 180;
  }
  return card.part.stacks.length > 0 ? 290 : card.part.type.kind === "function" ? 216 : 264;
}

export function measure(card: Card): Measure {
  const inputs: { node: string; input: string; y: number }[] = [];
  let y = 0;
  const pass = (part: Part, header: number) => {
    y += header + (part.node.comment ? ROW : 0);
    for (const { port } of part.rows) {
      inputs.push({ node: part.name, input: port.name, y: y + ROW / 2 });
      y += ROW;
    }
    y += PADDING;
  };
  if (card.kind === "node") {
    pass(card.part, HEADER);
    for (const { items } of card.part.stacks) {
      y += STACK_HEADER + (items.length === 0 ? EMPTY_STACK : 0);
      for (const { part } of items) {
        if (part) {
          pass(part, ROW + 2);
        } else {
          y += ROW;
        }
      }
    }
    y += ROW * (card.part.outputs.length + (card.part.type.kind === "function" ? 1 : 0));
  }
  return { width: widthOfCard(card), height: Math.max(y, HEADER), inputs };
}
