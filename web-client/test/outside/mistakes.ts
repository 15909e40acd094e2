// Compiled against the package, and never run. The catalogue's types must refuse each marked line.
import { Graph } from "embercast";
import "embercast/player";

const graph = new Graph();
const fall = graph.add("gravity");
const dust = graph.add("particleSystem", { update: [fall], position: [0, graph.add("random"), "=time"] });
const tint = graph.addParameter("tint", { type: "color", value: "#ff8030" });
graph.add("outputQuad", { color: tint, blend: "add", texture: graph.addAsset("sprite", "sprite.png") });
graph.add("emitBurst", { on: dust.output("death"), count: `=2 * ${dust.output("count")}` });
graph.add("mesh", { source: graph.add("boxMesh"), parent: dust, material: graph.add("pbrMaterial") });
dust.insert("update", graph.add("drag")).set({ capacity: null });
document.querySelector("embercast-player")?.session?.fire("boom");

// @ts-expect-error No such type.
graph.add("gravty");
// @ts-expect-error No such input.
graph.add("gravity", { accel: 1 });
// @ts-expect-error No such choice.
graph.add("outputQuad", { blend: "plus" });
// @ts-expect-error Too few components.
graph.add("gravity", { acceleration: [0, 1] });
// @ts-expect-error A formula starts with "=".
graph.add("emitContinuous", { rate: "time" });
// @ts-expect-error A colour is no number.
graph.add("emitContinuous", { rate: tint });
// @ts-expect-error A force is no emitter.
graph.add("particleSystem", { emit: [fall] });
// @ts-expect-error Nor is it one later.
dust.insert("emit", fall);
// @ts-expect-error Not a list.
dust.insert("position", fall);
// @ts-expect-error No such output.
dust.output("amount");
// @ts-expect-error A count is no event.
graph.add("emitBurst", { on: dust.output("count") });
