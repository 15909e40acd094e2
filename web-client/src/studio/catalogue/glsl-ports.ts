import type { EffectNode, Json, NodeType, Port } from "../../sdk";

export const GLSL = "glsl";

const DECLARATION = /(?<![\w(,]\s*)\b(uniform|in|varying|out)\s+(\w+)\s+([^;{]+);/g;
const MAIN = /\b(\w+)\s+main\s*\(([^)]*)\)/;
const PORT_TYPES = new Map([
  ["sampler2D", "field"],
  ["czm_material", "fabric"],
  ["mat2", "vec4"],
  ["mat3", "mat4"],
]);
const USUAL = new Map([
  ["vec2 uv", "=currentUv()"],
  ["vec2 v_textureCoordinates", "=currentUv()"],
  ["float time", "=time"],
  ["float seconds", "=time"],
]);
/** What each entry point but `main` gives: the node's own type, then its other outputs. */
const FORMS = new Map([
  ["mainImage", ["vec4"]],
  ["fragmentMain", ["vec4", "vec3 emissive", "vec3 normal", "float roughness", "float occlusion"]],
  ["vertexMain", ["vec3"]],
]);

/** Code is one text, or a list of its lines. */
export function codeText(value: Json | undefined): string {
  return Array.isArray(value) ? value.join("\n") : String(value ?? "");
}

export function codeOf(node: EffectNode, listed: NodeType): string {
  return codeText(node.inputs?.code ?? listed.inputs[0]?.default);
}

/**
 * A glsl node's type, with the inputs and outputs that its code declares. It has no outputs while the code has no entry
 * point. The server has the last word.
 */
export function glslType(code: string, listed: NodeType, fabric: NodeType | undefined): NodeType {
  const text = code.replace(/\/\/.*|\/\*[\s\S]*?\*\/|^\s*#.*|\b(flat|smooth|highp|mediump|lowp|const)\b/gm, " ");
  const inputs = new Map<string, Port>();
  const outputs: { name: string; type: string }[] = [];
  const declare = (qualifier: string, glsl: string, name: string, initial = "") => {
    const type = PORT_TYPES.get(glsl) ?? glsl.replace("ivec", "vec");
    if (qualifier !== "out" && name !== "code") {
      inputs.set(name, { name, type, default: defaultOf(type, initial || USUAL.get(`${glsl} ${name}`)) });
    }
    if (qualifier.endsWith("out")) {
      outputs.push({ name, type });
    }
  };

  const form = [...FORMS].find(([entry]) => text.includes(entry))?.[1];
  const [, result, parameters = ""] = form ? [] : (MAIN.exec(text) ?? []);
  for (const words of parameters.split(",").map((it) => it.trim().split(/\s+/))) {
    if (words.length > 1) {
      declare(words.at(-3) ?? "in", words.at(-2) ?? "", words.at(-1) ?? "");
    }
  }
  for (const [, qualifier = "", glsl = "", names = ""] of text.matchAll(DECLARATION)) {
    for (const part of names.split(/,(?![^(]*\))/)) {
      const [, name, initial] = /^\s*(\w+)\s*(=[\s\S]*)?$/.exec(part) ?? [];
      if (name) {
        declare(qualifier, glsl, name, initial);
      }
    }
  }
  for (const [name] of text.matchAll(/\biChannel[0-3]\b|\biMouse\b/g)) {
    declare("in", name === "iMouse" ? "vec4" : "sampler2D", name);
  }

  const [own = result === "void" ? (outputs[0]?.type ?? "vec4") : result, ...others] = form ?? [];
  const named = others.map((it) => it.split(" ")).map(([type = "", name = ""]) => ({ name, type }));
  const given = own ? [{ name: "", type: own }, ...named, ...outputs] : [];
  return {
    ...listed,
    inputs: [...listed.inputs.slice(0, 1), ...inputs.values()],
    outputs: fabric && text.includes("czm_getMaterial") ? fabric.outputs : given,
  };
}

function defaultOf(type: string, formula: string | undefined): Json {
  if (!formula) {
    return ["field", "fabric"].includes(type) ? null : type === "bool" ? false : type === "mat4" ? "=mat4(1)" : 0;
  }
  const plain = formula.slice(1).trim();
  const number = Number(plain.replace(/f$/, ""));
  return ["true", "false"].includes(plain) ? plain === "true" : Number.isFinite(number) ? number : `=${plain}`;
}
