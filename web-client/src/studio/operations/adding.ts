import type { Edit, NodeType, Point } from "../../sdk";
import { mismatch } from "../catalogue/port-types";
import { wireTo } from "../document/formulas";
import { nameMaker } from "../document/graphs";
import type { Source } from "./wiring";
import { offerOf, portOf, type Slot, type Socket, type Workspace } from "./workspace";

/** The loose end of a wire, or the place in a list, that a new node is for. */
export type Purpose = { from: Source } | { to: Socket } | { slot: Slot };

/** The input of the type that best takes the source: one of its very type, or else the first that can. */
function inputFor(workspace: Workspace, type: NodeType, { name, member }: Source): string | undefined {
  const offer = offerOf(workspace, name, member);
  const fitting = type.inputs.filter((port) => !mismatch(offer, port, workspace.catalogue));
  return (fitting.find((port) => port.type === offer.type) ?? fitting[0])?.name;
}

function outputFor(workspace: Workspace, type: NodeType, socket: Socket): string | undefined {
  const port = portOf(workspace, socket);
  // In the catalogue, `any` is always a number or a vector. A sub-graph may give anything.
  const isNumeric = port && !mismatch({ type: "float" }, port, workspace.catalogue);
  const mayVary = isNumeric || port?.type === "result" || workspace.catalogue.isSubgraph(type.type);
  return type.outputs.find(
    (it) =>
      port && (it.type !== "any" || mayVary) && !mismatch({ type: it.type, node: type }, port, workspace.catalogue),
  )?.name;
}

export function serves(workspace: Workspace, type: NodeType, purpose: Purpose | undefined): boolean {
  if (!purpose) {
    return true;
  }
  return "from" in purpose
    ? inputFor(workspace, type, purpose.from) !== undefined
    : outputFor(workspace, type, "to" in purpose ? purpose.to : purpose.slot) !== undefined;
}

/** Adds a node at the position, or to the slot if there is one, and wires it for its purpose. */
export function addNode(workspace: Workspace, type: NodeType, position: Point, purpose?: Purpose, slot?: Slot) {
  const name = nameMaker(workspace.effect)(type.type);
  const edits: Edit[] = [{ putNode: { name, type: type.type } }];
  edits.push(slot ? { insertItem: { ...slot, item: wireTo(name) } } : { setPosition: { name, position } });
  if (purpose && "from" in purpose) {
    const input = inputFor(workspace, type, purpose.from) ?? "";
    const value = wireTo(purpose.from.name, purpose.from.member);
    edits.push({ setInput: { node: name, input, value } });
  } else if (purpose && "to" in purpose) {
    edits.push({ setInput: { ...purpose.to, value: wireTo(name, outputFor(workspace, type, purpose.to)) } });
  }
  return { name, edits };
}

/** A particle system that shows something at once. */
export function addStarter(workspace: Workspace, position: Point) {
  const [name = "", emit = "", launch = "", life = "", output = ""] = [
    "particles",
    "steady",
    "launch",
    "lifetime",
    "dots",
  ].map(nameMaker(workspace.effect));
  const lists = { emit: [wireTo(emit)], initialize: [wireTo(launch), wireTo(life)], output: [wireTo(output)] };
  const edits: Edit[] = [
    { putNode: { name, type: "particleSystem", inputs: lists } },
    { putNode: { name: emit, type: "emitContinuous", inputs: { rate: 100 } } },
    { putNode: { name: launch, type: "velocityCone" } },
    { putNode: { name: life, type: "randomLife" } },
    { putNode: { name: output, type: "outputQuad", inputs: { shape: "disc" } } },
    { setPosition: { name, position } },
  ];
  return { name, edits };
}
