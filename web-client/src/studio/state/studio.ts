import { createContext, useContext, useSyncExternalStore } from "react";
import { Store } from "../../app/shell/store";
import { showFailure, showNotice } from "../../app/shell/Toasts";
import type { Edit, Effect, LiveSession, NodeType, Point } from "../../sdk";
import type { Player } from "../../sdk/browser";
import { Catalogue } from "../catalogue/catalogue";
import { applyEdits } from "../document/apply-edits";
import { graphOf, OUTPUT, within } from "../document/graphs";
import { entries, filterKeys, own } from "../document/records";
import { type EditOptions, SharedDocument } from "../document/shared-document";
import type { Purpose } from "../operations/adding";
import { Impossible, type Workspace } from "../operations/workspace";
import { Timeline } from "../timeline/timeline";
import { WatchList } from "../watches/watch-list";
import { Insights } from "./insights";

/** The server plays an effect no further to find where an object stands. */
const MAX_REPARENT_SECONDS = 600;

/** A point of the window, in CSS pixels. */
export interface ScreenPoint {
  readonly x: number;
  readonly y: number;
}

export type Popup =
  | { kind: "palette"; at: ScreenPoint; purpose?: Purpose }
  /** The inputs of a node on which a wire was dropped. */
  | { kind: "inputs"; at: ScreenPoint; node: string; purpose: Purpose }
  | { kind: "menu"; at: ScreenPoint }
  | { kind: "collapse"; at: ScreenPoint };

/** What the graph's panel does for the rest of the studio. */
export interface Canvas {
  toGraph(point: ScreenPoint): Point;
  /** Where the pointer is over the graph, or else its middle. */
  focusPoint(): ScreenPoint;
  /** Pans and zooms to the named things, or to all. */
  show(names: Iterable<string>): void;
  /** Pans to a thing only if it is out of sight. */
  bringIntoView(name: string): void;
  /** The names of the nodes in view, or none when they are too small to read. */
  namesInView(): string[];
  /** Where a thing is drawn, be it a card or a block. */
  positionOf(name: string): Point | undefined;
  /** A place near the wanted one where a new card covers no other. */
  freeSpot(wanted: Point, height?: number): Point;
  arrange(): void;
  focus(): void;
}

/** One person's state in one session. */
export class Studio {
  readonly document: SharedDocument;
  readonly insights: Insights;
  readonly timeline: Timeline;
  readonly watchList: WatchList;
  readonly workspace: Store<Workspace>;
  /** The same, but left as it is when only the layout changes. */
  readonly structure: Store<Workspace>;
  /** The open sub-graph, or the empty name for the effect's own graph. */
  readonly subgraph = new Store("");
  /** Names, and the keys of notes, reroutes and wires. */
  readonly selection = new Store<ReadonlySet<string>>(new Set());
  /** The nodes that show all their inputs. */
  readonly expanded = new Store<ReadonlySet<string>>(new Set());
  /** Where things stand that the document does not place, for each graph. */
  readonly autoPositions = new Store<Readonly<Record<string, Record<string, Point>>>>({});
  readonly popup = new Store<Popup | undefined>(undefined);
  readonly renaming = new Store<string | undefined>(undefined);
  readonly pointer = new Store<Point | undefined>(undefined);
  readonly player = new Store<Player | undefined>(undefined);
  /** The last tab that was asked for. One that is only offered does not push a panel that is in use aside. */
  readonly panel = new Store<{ title: string; isOffer: boolean } | undefined>(undefined);
  canvas: Canvas | undefined;
  readonly #types: readonly NodeType[];

  constructor(
    readonly sessionId: string,
    readonly session: LiveSession,
    first: Effect,
    types: readonly NodeType[],
    readonly isReadOnly: boolean,
  ) {
    this.#types = types;
    this.document = new SharedDocument(session, first);
    this.insights = new Insights(session, () => this.#watched());
    this.workspace = new Store(this.#workspaceNow(undefined));
    this.structure = new Store(this.workspace.get());
    this.timeline = new Timeline(session, this.structure, this.player);
    this.watchList = new WatchList(sessionId, session, this.timeline.clock);
    this.document.on("change", () => this.#refresh());
  }

  close(): void {
    this.document.close();
    this.insights.close();
    this.watchList.close();
    this.timeline.close();
  }

  showPanel(title: string): void {
    this.panel.set({ title, isOffer: false });
  }

  offerPanel(title: string): void {
    this.panel.set({ title, isOffer: true });
  }

  open(subgraph: string): void {
    this.select([]);
    this.subgraph.set(subgraph);
    this.insights.forget();
    this.#refresh();
  }

  select(keys: Iterable<string>): void {
    this.selection.set(new Set(keys));
  }

  /** Selects a node of the effect's own graph, or the one that a problem names, and brings it into view. */
  reveal(path: string): void {
    const name = own(this.document.effect.nodes, path) ? path : (path.split("/")[0] ?? path);
    if (this.subgraph.get()) {
      this.open("");
    }
    this.select([name]);
    this.canvas?.show([name]);
  }

  /** Edits the open graph. Gives whether the server took the edits. */
  edit(edits: readonly Edit[], options?: EditOptions): Promise<boolean> {
    if (edits.some((edit) => "setPosition" in edit)) {
      this.storeAutoPositions();
    }
    return this.editEffect(this.forEffect(edits), options);
  }

  /** Edits the effect itself, whichever graph is open. */
  async editEffect(edits: readonly Edit[], options?: EditOptions): Promise<boolean> {
    return edits.length > 0 && this.#guarded("That change was refused", () => this.document.edit(edits, options));
  }

  /** Leaves the object where it stands in the world at the playhead. */
  reparent(node: string, parent: string | undefined): Promise<boolean> {
    const edits = [{ reparent: { node, parent, time: Math.min(this.timeline.clock.seconds, MAX_REPARENT_SECONDS) } }];
    const only = (effect: Effect) => ({ format: 1, nodes: filterKeys(effect.nodes, (name) => name === node) });
    return this.#guarded("That change was refused", () => this.document.delegate(() => this.session.edit(edits), only));
  }

  /** Stores the input log as a take, and ends a recording. */
  saveTake(name: string): Promise<boolean> {
    const only = (effect: Effect) => ({ format: 1, nodes: {}, takes: filterKeys(effect.takes, (it) => it === name) });
    return this.#guarded("The take was not saved", () =>
      this.document.delegate(() => this.session.saveTake(name), only),
    );
  }

  undo(): void {
    this.#guarded("That cannot be undone now", () => this.document.undo());
  }

  redo(): void {
    this.#guarded("That cannot be redone now", () => this.document.redo());
  }

  /** Runs an operation, and says why if it cannot be made. */
  attempt(operation: (workspace: Workspace) => unknown): void {
    try {
      operation(this.workspace.get());
    } catch (error) {
      if (!(error instanceof Impossible)) {
        throw error;
      }
      showNotice(error.message);
    }
  }

  /** Edits of the open graph, as the server takes them. */
  forEffect(edits: readonly Edit[]): Edit[] {
    const subgraph = this.subgraph.get();
    const { graph } = this.workspace.get();
    const isOfOutput = (edit: Edit) => Object.values(edit).some((fields) => fields.node === OUTPUT);
    const others = within(
      subgraph,
      edits.filter((edit) => !isOfOutput(edit)),
    );
    const output = edits.some(isOfOutput) && own(applyEdits(graph, edits.filter(isOfOutput))?.nodes, OUTPUT);
    if (!output) {
      return others;
    }
    const [value = "=0"] = Object.values(output.inputs ?? {});
    return [...others, { setResult: { subgraph, value: Array.isArray(value) ? value : String(value) } }];
  }

  /** The position of everything in the open graph that has one. */
  positions(): Record<string, Point> {
    return { ...own(this.autoPositions.get(), this.subgraph.get()), ...this.workspace.get().graph.layout?.positions };
  }

  async #guarded(title: string, action: () => Promise<void>): Promise<boolean> {
    if (this.isReadOnly) {
      showNotice("This link is for viewing. It cannot change the effect.");
      return false;
    }
    try {
      await action();
      return true;
    } catch (error) {
      if (this.session.state === "open") {
        showFailure(title, error);
      }
      return false;
    }
  }

  /** Once one thing is placed by hand, the rest must stay where they are for everyone. */
  storeAutoPositions(): void {
    const subgraph = this.subgraph.get();
    const stored = this.workspace.get().graph.layout?.positions;
    const edits = entries(own(this.autoPositions.get(), subgraph))
      .filter(([name]) => !own(stored, name))
      .map(([name, position]) => ({ setPosition: { name, position } }));
    if (edits.length > 0 && !this.isReadOnly) {
      this.editEffect(within(subgraph, edits), { unrecorded: true });
      this.autoPositions.set({ ...this.autoPositions.get(), [subgraph]: {} });
    }
  }

  #watched() {
    const { graph, catalogue } = this.workspace.get();
    const nodes = [...new Set([...this.selection.get(), ...(this.canvas?.namesInView() ?? [])])].filter((name) => {
      const node = own(graph.nodes, name);
      return node && name !== OUTPUT && !catalogue.typeOf(node).canBeMuted;
    });
    return { subgraph: this.subgraph.get(), nodes };
  }

  #refresh(): void {
    const before = this.workspace.get();
    if (!graphOf(this.document.effect, this.subgraph.get())) {
      this.open("");
      return;
    }
    const now = this.#workspaceNow(before);
    this.workspace.set(now);
    if (
      now.catalogue !== before.catalogue ||
      (["nodes", "parameters", "assets"] as const).some((it) => now.graph[it] !== before.graph[it])
    ) {
      this.structure.set(now);
    }
  }

  #workspaceNow(before: Workspace | undefined): Workspace {
    const { effect } = this.document;
    const isAsBefore = before && before.effect.subgraphs === effect.subgraphs;
    return {
      effect,
      graph: graphOf(effect, this.subgraph.get()) ?? effect,
      catalogue: isAsBefore ? before.catalogue : new Catalogue(this.#types, effect.subgraphs),
      knownType: (name) => this.insights.types.get().get(name),
    };
  }
}

export const StudioContext = createContext<Studio | undefined>(undefined);

export function useStudio(): Studio {
  const studio = useContext(StudioContext);
  if (!studio) {
    throw new Error("This component stands only inside the studio.");
  }
  return studio;
}

/** Follows one fact of a store. The fact must be a plain value, or a part that keeps its identity. */
export function useFact<Value, Fact>(store: Store<Value>, read: (value: Value) => Fact): Fact {
  return useSyncExternalStore(store.subscribe, () => read(store.get()));
}
