import { fromJson, type JsonObject as WireJson } from "@bufbuild/protobuf";
import { EditSchema, type Edit as WireEdit } from "../generated/embercast/v1/edits_pb";
import type { Effect, Json, JsonObject, Parameter } from "./effect";

interface ListItem {
  node: string;
  input: string;
  /** A wire, such as `=fall`. */
  item: string;
}

/** One small change to an effect. The operations are those of edits.proto, with values in place of JSON text. */
export type Edit =
  | { setInput: { node: string; input: string; value: Json } }
  | { putNode: { name: string; type: string; inputs?: JsonObject } }
  | { removeNode: { name: string } }
  | { insertItem: ListItem & { before?: string } }
  | { moveItem: ListItem & { before?: string } }
  | { removeItem: ListItem }
  | { setParameter: { name: string; value: Json } }
  | { putParameter: { name: string; parameter: Parameter } }
  | { removeParameter: { name: string } }
  | { putAsset: { name: string; source: string } }
  | { removeAsset: { name: string } }
  | { replaceEffect: { effect: Effect } };

/** The fields that hold a piece of the document. On the wire each is JSON text, and its name ends in `Json`. */
const DOCUMENT_FIELDS = new Set(["value", "inputs", "parameter", "effect"]);

export function toWireEdit(edit: Edit): WireEdit {
  const operations = Object.entries(edit).map(([operation, fields]) => [operation, toWireFields(fields)]);
  return fromJson(EditSchema, Object.fromEntries(operations));
}

function toWireFields(fields: object): WireJson {
  const entries = Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => (DOCUMENT_FIELDS.has(name) ? [`${name}Json`, JSON.stringify(value)] : [name, value]));
  return Object.fromEntries(entries);
}
