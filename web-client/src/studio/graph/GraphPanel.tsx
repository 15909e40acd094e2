import "@xyflow/react/dist/base.css";
import "./graph.css";
import "./cards.css";
import {
  Background,
  MiniMap,
  ReactFlow,
  ReactFlowProvider,
  SelectionMode,
  useStore as useFlow,
  useNodesInitialized,
  useReactFlow,
} from "@xyflow/react";
import { type MouseEvent, useEffect, useMemo, useRef, useState } from "react";
import { useStore } from "../../app/shell/store";
import { Cursors } from "../presence/Cursors";
import { isTextEntry } from "../state/commands";
import { fromId, wireKey } from "../state/keys";
import { useFact, useStudio } from "../state/studio";
import { CardView, toneOf } from "./CardView";
import { cardsOf } from "./cards";
import { FarWires } from "./FarWires";
import { FlowCanvas, MANY_CARDS, READABLE_ZOOM } from "./flow-canvas";
import { FlowItems, type FlowNode, type WireEdge } from "./flow-items";
import { GraphHints, GraphTools } from "./GraphTools";
import { NoteView, RerouteView } from "./NoteView";
import { useAutoLayout } from "./use-auto-layout";
import { useGraphKeys } from "./use-graph-keys";
import { useMoving } from "./use-moving";
import { useWiring } from "./use-wiring";
import { LooseWire, WireView } from "./WireView";

const NODE_TYPES = { card: CardView, note: NoteView, reroute: RerouteView };
const EDGE_TYPES = { wire: WireView };
const NO_EDGES: WireEdge[] = [];
/** So that the cards of a large graph are not first drawn with all their controls. */
const FROM_AFAR = { x: 0, y: 0, zoom: 0.1 };
const IS_TOUCH = matchMedia("(pointer: coarse)").matches;
const PAN_BUTTONS = [1, 2];
const ADD_KEYS = ["Shift", "Control", "Meta"];
const MINIMAP_SIZE = { width: 150, height: 104 };

export function GraphPanel() {
  const subgraph = useStore(useStudio().subgraph);
  return (
    <ReactFlowProvider key={subgraph}>
      <Graph />
    </ReactFlowProvider>
  );
}

function Graph() {
  const studio = useStudio();
  const flow = useReactFlow<FlowNode, WireEdge>();
  const element = useRef<HTMLDivElement>(null);
  const [canvas, setCanvas] = useState<FlowCanvas>();
  const [items] = useState(() => new FlowItems());
  const workspace = useStore(studio.structure);
  const layout = useFact(studio.workspace, ({ graph }) => graph.layout);
  const expanded = useStore(studio.expanded);
  const types = useStore(studio.insights.types);
  const selection = useStore(studio.selection);
  const isFar = useFlow(({ transform }) => transform[2] < READABLE_ZOOM);
  const { cards, wires } = useMemo(
    () => cardsOf({ ...workspace, knownType: (name) => types.get(name) }, expanded),
    [workspace, expanded, types],
  );
  const isArranging = useAutoLayout(cards, wires);
  const isLarge = cards.length > MANY_CARDS;
  const reroutes = layout?.reroutes;
  const edges = useMemo(() => items.edges(wires, reroutes, selection), [items, wires, reroutes, selection]);
  const moving = useMoving(items);
  const wiring = useWiring();
  const onKeyDown = useGraphKeys(element);
  const [isShown, setShown] = useState(cards.length === 0);
  const isMeasured = useNodesInitialized();

  useEffect(() => {
    if (canvas && isMeasured && !isArranging && !isShown) {
      canvas.showAtFirst();
      setShown(true);
    }
  }, [canvas, isMeasured, isArranging, isShown]);

  useEffect(() => {
    const made = element.current ? new FlowCanvas(studio, flow, element.current) : undefined;
    studio.canvas = made;
    setCanvas(made);
    if (document.activeElement === document.body) {
      made?.focus();
    }
  }, [studio, flow]);

  const point = (at: { clientX: number; clientY: number } | undefined) => {
    if (canvas) {
      canvas.pointer = at && { x: at.clientX, y: at.clientY };
      studio.pointer.set(canvas.pointer && canvas.toGraph(canvas.pointer));
    }
  };
  const openMenu = (event: Pick<MouseEvent, "preventDefault" | "clientX" | "clientY">, key?: string) => {
    event.preventDefault();
    if (key !== undefined && !selection.has(key)) {
      studio.select([key]);
    }
    studio.popup.set({ kind: "menu", at: { x: event.clientX, y: event.clientY } });
  };
  const latest = useRef(openMenu);
  latest.current = openMenu;
  const [handlers] = useState(() => ({
    // As a layer of its own the graph pans without being painted, but would stay blurred after a zoom.
    onMoveStart: () => element.current?.toggleAttribute("data-moving", true),
    onMoveEnd: () => element.current?.toggleAttribute("data-moving", false),
    onPaneContextMenu: (event: MouseEvent | globalThis.MouseEvent) => latest.current(event),
    onSelectionContextMenu: (event: MouseEvent) => latest.current(event),
    onNodeContextMenu: (event: MouseEvent, { id }: FlowNode) =>
      latest.current(event, (event.target as Element).closest<HTMLElement>("[data-node]")?.dataset.node ?? fromId(id)),
    onEdgeContextMenu: (event: MouseEvent, { data }: WireEdge) =>
      latest.current(event, data && wireKey(data.wire.source, data.wire)),
  }));

  return (
    <div
      ref={element}
      className={isFar ? "graph far" : "graph"}
      aria-busy={!isShown}
      role="application"
      aria-label="Graph. Tab adds a node. Escape and then Tab leaves the graph."
      // biome-ignore lint/a11y/noNoninteractiveTabindex: An application takes keys of its own.
      tabIndex={0}
      onKeyDown={onKeyDown}
      // Keys go where the pointer is, unless they are writing something.
      onPointerEnter={({ buttons }) => buttons === 0 && !isTextEntry(document.activeElement) && canvas?.focus()}
      onPointerMove={point}
      onPointerLeave={() => !studio.popup.get() && point(undefined)}
      onDoubleClick={({ target, clientX: x, clientY: y }) => {
        if ((target as Element).matches(".react-flow__pane") && !studio.isReadOnly) {
          studio.popup.set({ kind: "palette", at: { x, y } });
        }
      }}
    >
      <ReactFlow<FlowNode, WireEdge>
        nodes={items.nodes(cards, wires, layout, studio.positions(), selection)}
        edges={isLarge && isFar ? NO_EDGES : edges}
        nodeTypes={NODE_TYPES}
        edgeTypes={EDGE_TYPES}
        connectionLineComponent={LooseWire}
        colorMode="dark"
        onlyRenderVisibleElements={isLarge && !isFar && isShown}
        defaultViewport={isLarge ? FROM_AFAR : undefined}
        minZoom={0.04}
        maxZoom={2}
        panOnDrag={IS_TOUCH || PAN_BUTTONS}
        panActivationKeyCode="Alt"
        selectionOnDrag={!IS_TOUCH}
        selectionMode={SelectionMode.Partial}
        selectionKeyCode={null}
        multiSelectionKeyCode={ADD_KEYS}
        deleteKeyCode={null}
        zoomOnDoubleClick={false}
        elevateNodesOnSelect={false}
        disableKeyboardA11y
        nodesFocusable={false}
        edgesFocusable={false}
        nodesDraggable={!studio.isReadOnly}
        nodesConnectable={!studio.isReadOnly}
        edgesReconnectable={!studio.isReadOnly}
        connectOnClick={false}
        connectionRadius={14}
        {...handlers}
        {...moving}
        {...wiring}
      >
        {!isFar && !isLarge && <Background gap={24} size={1.5} color="#363b45" />}
        {cards.length > 3 && isShown && (
          <MiniMap<FlowNode>
            position="bottom-left"
            pannable
            zoomable
            style={MINIMAP_SIZE}
            nodeColor={toneOf}
            ariaLabel="Minimap"
          />
        )}
        {isLarge && isFar && <FarWires cards={cards} wires={wires} />}
        <Cursors />
      </ReactFlow>
      <GraphTools />
      <GraphHints isArranging={isArranging} />
    </div>
  );
}
