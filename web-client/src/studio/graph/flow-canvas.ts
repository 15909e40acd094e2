import { getViewportForBounds, type ReactFlowInstance } from "@xyflow/react";
import type { Point } from "../../sdk";
import { entries } from "../document/records";
import type { Canvas, ScreenPoint, Studio } from "../state/studio";
import { arrange } from "./arrange";
import { cardsOf, withBlocks } from "./cards";
import type { FlowNode, WireEdge } from "./flow-items";

/** Under this zoom, cards show only their names. */
export const READABLE_ZOOM = 0.4;

/** The tools lie over the top. */
const PADDING = { top: "60px", right: "24px", bottom: "24px", left: "24px" } as const;
const FIT = { padding: PADDING, maxZoom: 1 };
const OPENING_ZOOM = 0.72;
export const MANY_CARDS = 60;

const NEW_CARD = { width: 230, height: 110 };
const STEP = 30;

/** The graph's panel as the rest of the studio sees it. */
export class FlowCanvas implements Canvas {
  /** Where the pointer last was over the graph. */
  pointer: ScreenPoint | undefined;

  constructor(
    private readonly studio: Studio,
    private readonly flow: ReactFlowInstance<FlowNode, WireEdge>,
    private readonly element: HTMLElement,
  ) {}

  toGraph(point: ScreenPoint): Point {
    const { x, y } = this.flow.screenToFlowPosition({ x: point.x, y: point.y });
    return [Math.round(x), Math.round(y)];
  }

  focusPoint(): ScreenPoint {
    const { left, top, width, height } = this.element.getBoundingClientRect();
    return this.pointer ?? { x: left + width / 2 - 120, y: top + height / 3 };
  }

  show(names: Iterable<string>): void {
    const nodes = [...names].flatMap((name) => this.#holderOf(name) ?? []);
    this.flow.fitView({ ...FIT, duration: 200, nodes: nodes.length > 0 ? nodes : undefined });
  }

  /** All of the graph, unless that would be hard to read. Then the top of its largest card, and what feeds it. */
  showAtFirst(): void {
    const nodes = this.flow.getNodes();
    const { width, height } = this.element.getBoundingClientRect();
    const all = this.flow.getNodesBounds(nodes);
    const fitted = getViewportForBounds(all, width, height, 0.04, 1, PADDING);
    if (fitted.zoom >= OPENING_ZOOM || nodes.length > MANY_CARDS) {
      this.flow.setViewport(fitted);
      return;
    }
    const largest = this.flow.getNodesBounds(
      nodes.toSorted((a, b) => (b.measured?.height ?? 0) - (a.measured?.height ?? 0)).slice(0, 1),
    );
    const zoom = OPENING_ZOOM;
    const fromLeft = Math.max(24, (width - zoom * all.width) / 2) - zoom * all.x;
    this.flow.setViewport({
      zoom,
      x: Math.min(fromLeft, width - 24 - zoom * (largest.x + largest.width)),
      y: 60 - zoom * (zoom * all.height < height - 60 ? all.y : largest.y),
    });
  }

  bringIntoView(name: string): void {
    const view = this.element.getBoundingClientRect();
    const box = this.#boxOf(name);
    const isInSight =
      box &&
      box.left >= view.left &&
      box.right <= view.right &&
      box.top >= view.top &&
      Math.min(box.bottom, box.top + 120) <= view.bottom;
    if (!box) {
      this.show([name]);
    } else if (!isInSight) {
      const [x, y] = this.toGraph({
        x: box.left + box.width / 2,
        y: box.top + Math.min(box.height, view.height * 0.8) / 2,
      });
      this.flow.setCenter(x, y, { zoom: this.flow.getZoom(), duration: 200 });
    }
  }

  namesInView(): string[] {
    const { left, top, right, bottom, width } = this.element.getBoundingClientRect();
    if (width === 0 || this.flow.getZoom() < READABLE_ZOOM) {
      return [];
    }
    const [[x, y], [farX, farY]] = [this.toGraph({ x: left, y: top }), this.toGraph({ x: right, y: bottom })];
    return this.#within({ x, y, width: farX - x, height: farY - y }).flatMap((it) =>
      it.type === "card" ? it.data.card.name : [],
    );
  }

  positionOf(name: string): Point | undefined {
    const box = this.#boxOf(name);
    return box && this.toGraph(box);
  }

  freeSpot([x, y]: Point, height = NEW_CARD.height): Point {
    for (let ring = 0; ring < 40; ring++) {
      for (const [right, down] of [
        [0, 1],
        [-1, 0],
        [1, 0],
        [0, -1],
      ] as const) {
        const spot = { x: x + right * ring * STEP, y: y + down * ring * STEP };
        if (!this.#within({ ...spot, ...NEW_CARD, height }).some(({ type }) => type === "card")) {
          return [spot.x, spot.y];
        }
      }
    }
    return [x, y];
  }

  async arrange(): Promise<void> {
    const { studio } = this;
    const subgraph = studio.subgraph.get();
    const { cards, wires } = cardsOf(studio.workspace.get(), studio.expanded.get());
    const positions = await arrange(cards, wires);
    if (studio.subgraph.get() === subgraph) {
      await studio.edit(entries(positions).map(([name, position]) => ({ setPosition: { name, position } })));
      this.show([]);
    }
  }

  focus(): void {
    this.element.focus({ preventScroll: true });
  }

  #boxOf(name: string): DOMRect | undefined {
    const selector = ["node", "parameter", "asset"].map((kind) => `[data-${kind}="${CSS.escape(name)}"]`).join();
    return this.element.querySelector(selector)?.getBoundingClientRect();
  }

  #within(area: { x: number; y: number; width: number; height: number }): FlowNode[] {
    return this.flow.getNodes().filter(({ position: { x, y }, measured: { width = 0, height = 0 } = {} }) => {
      return x < area.x + area.width && x + width > area.x && y < area.y + area.height && y + height > area.y;
    });
  }

  #holderOf(name: string): FlowNode | undefined {
    return this.flow.getNodes().find((node) => {
      const card = node.type === "card" ? node.data.card : undefined;
      return card?.kind === "node" ? withBlocks(card.part).some((it) => it.name === name) : card?.name === name;
    });
  }
}
