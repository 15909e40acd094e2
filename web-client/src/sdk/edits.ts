import { fromJson, type JsonObject as WireJson } from "@bufbuild/protobuf";
import { EditSchema, type Edit as WireEdit } from "../generated/embercast/v1/edits_pb";
import type { Effect, Json, JsonObject, Note, Parameter, Point, Reroute, Subgraph, Take } from "./effect";

interface ListItem {
  node: string;
  input: string;
  /** A wire, such as `=fall`. */
  item: string;
}

/** One small change to an effect. The operations are those of edits.proto, with values in place of JSON text. */
export type Edit =
  | { setInput: { node: string; input: string; value: Json } }
  | { putNode: { name: string; type: string; inputs?: JsonObject; salt?: number; before?: string } }
  | { removeNode: { name: string } }
  | { insertItem: ListItem & { before?: string } }
  | { moveItem: ListItem & { before?: string } }
  | { removeItem: ListItem }
  | { setParameter: { name: string; value: Json } }
  | { putParameter: { name: string; parameter: Parameter } }
  | { removeParameter: { name: string } }
  | { putAsset: { name: string; source: string } }
  | { removeAsset: { name: string } }
  | { putSubgraph: { name: string; subgraph: Subgraph } }
  | { removeSubgraph: { name: string } }
  | { rename: { name: string; to: string } }
  | { setMuted: { node: string; muted: boolean } }
  | { setComment: { node: string; comment: string } }
  | { setPosition: { name: string; position: Point | null } }
  | { setNote: { id: string; note: Note | null } }
  | { setReroute: { id: string; reroute: Reroute | null } }
  | { inSubgraph: { subgraph: string; edit: Edit } }
  | { setResult: { subgraph: string; value: string | readonly string[] } }
  | { setDetails: { name?: string; description?: string; seed?: number } }
  | { reparent: { node: string; parent?: string; time?: number } }
  | { putTake: { name: string; take: Take } }
  | { removeTake: { name: string } }
  | { replaceEffect: { effect: Effect } };

/** The fields that hold a piece of the document. On the wire each is JSON text, and its name ends in `Json`. */
const DOCUMENT_FIELDS = new Set([
  "value",
  "inputs",
  "parameter",
  "subgraph",
  "effect",
  "position",
  "note",
  "reroute",
  "take",
]);

export function toWireEdit(edit: Edit): WireEdit {
  return fromJson(EditSchema, toWireJson(edit));
}

function toWireJson(edit: Edit): WireJson {
  if ("inSubgraph" in edit) {
    return { inSubgraph: { subgraph: edit.inSubgraph.subgraph, edit: toWireJson(edit.inSubgraph.edit) } };
  }
  if ("setResult" in edit) {
    return { setResult: { subgraph: edit.setResult.subgraph, valueJson: JSON.stringify(edit.setResult.value) } };
  }
  return Object.fromEntries(Object.entries(edit).map(([operation, fields]) => [operation, toWireFields(fields)]));
}

function toWireFields(fields: object): WireJson {
  const entries = Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => (DOCUMENT_FIELDS.has(name) ? [`${name}Json`, JSON.stringify(value)] : [name, value]));
  return Object.fromEntries(entries);
}
