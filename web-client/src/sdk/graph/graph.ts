import type { Edit } from "../edits";
import type { Effect, EffectNode, JsonObject, Parameter } from "../effect";
import type { NodeTypes } from "./catalogue";
import { type Literal, toJson, Wire } from "./values";

export type NodeTypeName = keyof NodeTypes;
export type Inputs<Type extends NodeTypeName> = NodeTypes[Type]["inputs"];
type Outputs<Type extends NodeTypeName> = NodeTypes[Type]["outputs"];

/** The wires that a list input holds. */
type Item<Input> = Extract<Input, readonly unknown[]>[number] & Wire;
type ListName<Type extends NodeTypeName> = NodeTypes[Type] extends { lists: infer Name } ? Name : string;
type ItemOf<Type extends NodeTypeName, Name> = Name extends keyof Inputs<Type> ? Item<Inputs<Type>[Name]> : Wire;

/** A node of a `Graph`, which is also a wire from it. */
export class GraphNode<Type extends NodeTypeName> extends Wire<NodeTypes[Type]["gives"]> {
  readonly name: string;
  readonly #draft: Draft;

  constructor(name: string, draft: Draft) {
    super(name);
    this.name = name;
    this.#draft = draft;
  }

  /** Such as a particle system's `count`. */
  output<Name extends keyof Outputs<Type> & string>(name: Name): Wire<Outputs<Type>[Name] & string> {
    return new Wire(this.name, name);
  }

  /** Changes these inputs alone. `null` gives one its default back. */
  set(inputs: { [Name in keyof Inputs<Type>]?: Inputs<Type>[Name] | null }): this {
    for (const [input, value] of Object.entries(inputsOf(this.name, inputs))) {
      this.#draft.setInput(this.name, input, value, { setInput: { node: this.name, input, value } });
    }
    return this;
  }

  /** Adds to a list input, last or before another item. What others add to the list meanwhile stays. */
  insert<Name extends ListName<Type> & string>(input: Name, wire: ItemOf<Type, Name>, before?: Wire): this {
    const [item, next] = [wire.toJSON(), before?.toJSON()];
    const items = this.#items(input);
    const at = next && items.includes(next) ? items.indexOf(next) : items.length;
    const edit = { insertItem: { node: this.name, input, item, before: next } };
    this.#draft.setInput(this.name, input, items.toSpliced(at, 0, item), edit);
    return this;
  }

  /** Takes an item out of a list input. Its node stays in the graph. */
  removeItem(input: ListName<Type> & string, wire: Wire): this {
    const item = wire.toJSON();
    const rest = this.#items(input).filter((it) => it !== item);
    this.#draft.setInput(this.name, input, rest, { removeItem: { node: this.name, input, item } });
    return this;
  }

  /** Whatever is wired to it must be changed too, before the edits are sent. */
  remove(): void {
    this.#draft.node(this.name);
    const { [this.name]: _, ...nodes } = this.#draft.effect.nodes;
    this.#draft.change({ nodes }, { removeNode: { name: this.name } });
  }

  #items(input: string): readonly string[] {
    const items = this.#draft.node(this.name).inputs?.[input] ?? [];
    return (Array.isArray(items) ? items : [items]) as string[];
  }
}

/** Builds an effect, or changes one, with the catalogue's types. The server checks what types cannot. */
export class Graph {
  readonly #draft: Draft;

  /** From nothing, from an effect's details such as `{ name, seed }`, or from a whole effect. */
  constructor(start: Partial<Effect> = {}) {
    this.#draft = new Draft({ format: 1, nodes: {}, ...start });
  }

  /** The document as it now stands, for `createSession` or a file. */
  get effect(): Effect {
    return this.#draft.effect;
  }

  /** What has changed since the start or the last call, as one batch for `edit`. */
  takeEdits(): Edit[] {
    return this.#draft.edits.splice(0);
  }

  /** Without a name, it gets its type's and a number. */
  add<Type extends NodeTypeName>(type: Type, inputs?: Inputs<Type>, name?: string): GraphNode<Type> {
    return new GraphNode(this.#put(type, inputs, name), this.#draft);
  }

  /** A node whose type is one of the effect's sub-graphs. */
  addInstance(subgraph: string, inputs?: Readonly<Record<string, Literal>>, name?: string): Wire<"unknown"> {
    return new Wire(this.#put(subgraph, inputs, name));
  }

  /** A node that is there already. Throws unless it has this type. */
  node<Type extends NodeTypeName>(name: string, type: Type): GraphNode<Type> {
    const found = this.#draft.node(name).type;
    if (found !== type) {
      throw new TypeError(`Node '${name}' has the type ${found}, not ${type}.`);
    }
    return new GraphNode(name, this.#draft);
  }

  addParameter<const Type extends string>(name: string, parameter: Parameter & { type: Type }): Wire<Type> {
    const parameters = { ...this.effect.parameters, [this.#free(name)]: parameter };
    toJson(parameter.value, `Parameter '${name}'`);
    this.#draft.change({ parameters }, { putParameter: { name, parameter } });
    return new Wire(name);
  }

  /** `source` is an uploaded asset's id or, in a file, a path relative to it. */
  addAsset(name: string, source: string): Wire<"asset"> {
    const assets = { ...this.effect.assets, [this.#free(name)]: source };
    this.#draft.change({ assets }, { putAsset: { name, source } });
    return new Wire(name);
  }

  #put(type: string, given: object = {}, wanted = this.#unusedName(type)): string {
    const name = this.#free(wanted);
    const inputs = inputsOf(name, given);
    const nodes = { ...this.effect.nodes, [name]: { type, inputs } };
    this.#draft.change({ nodes }, { putNode: { name, type, inputs } });
    return name;
  }

  #unusedName(type: string): string {
    let number = 1;
    while (this.#holds(`${type}${number}`)) {
      number++;
    }
    return `${type}${number}`;
  }

  #free(name: string): string {
    if (this.#holds(name)) {
      throw new TypeError(`The graph has a node, a parameter or an asset named '${name}' already.`);
    }
    return name;
  }

  #holds(name: string): boolean {
    const { nodes, parameters = {}, assets = {} } = this.effect;
    return [nodes, parameters, assets].some((table) => Object.hasOwn(table, name));
  }
}

/** A document, and the edits that led to it. The one that it started from is never changed. */
class Draft {
  readonly edits: Edit[] = [];
  effect: Effect;

  constructor(effect: Effect) {
    this.effect = effect;
  }

  node(name: string): EffectNode {
    if (!Object.hasOwn(this.effect.nodes, name)) {
      throw new TypeError(`The graph has no node '${name}'.`);
    }
    return this.effect.nodes[name] as EffectNode;
  }

  setInput(name: string, input: string, value: JsonObject[string], edit: Edit): void {
    const node = this.node(name);
    const inputs = Object.fromEntries(
      Object.entries({ ...node.inputs, [input]: value }).filter(([, it]) => it !== null),
    );
    this.change({ nodes: { ...this.effect.nodes, [name]: { ...node, inputs } } }, edit);
  }

  change(parts: Partial<Effect>, edit: Edit): void {
    this.effect = { ...this.effect, ...parts };
    this.edits.push(edit);
  }
}

function inputsOf(node: string, inputs: object): JsonObject {
  const given = Object.entries(inputs).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given.map(([input, value]) => [input, toJson(value, `Node '${node}', input '${input}'`)]));
}
