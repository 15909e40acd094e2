import type { Json, Port } from "../../sdk";
import { UploadButton } from "../assets/UploadButton";
import { wireTo } from "../document/formulas";
import { namesIn } from "../document/graphs";
import { keysOf } from "../document/records";
import { wireRefusal } from "../operations/wiring";
import { offerOf, type Socket } from "../operations/workspace";
import { useStudio } from "../state/studio";

interface Props {
  label: string;
  socket: Socket;
  port: Port;
  value: Json | undefined;
}

/** Lists what can be wired to an input that has no value of its own: assets, nodes or events. */
export function SourcePicker({ label, socket, port, value }: Props) {
  const studio = useStudio();
  const workspace = studio.workspace.get();
  const sources = namesIn(workspace.graph)
    .flatMap((name) =>
      (offerOf(workspace, name).node?.outputs ?? [{ name: "" }]).map((it) => ({ name, member: it.name })),
    )
    .filter((it) => offerOf(workspace, it.name, it.member).type !== "any" && !wireRefusal(workspace, it, socket))
    .map(({ name, member }) => wireTo(name, member));
  const takesAssets = port.type === "asset" || port.alsoTakes?.includes("asset");
  const assets = takesAssets ? keysOf(workspace.effect.assets).map((name) => wireTo(name)) : [];
  const builtIns = Object.entries(studio.insights.builtIns.get()).flatMap(([name, type]) =>
    type === port.type ? `=${name}` : [],
  );
  const current = typeof value === "string" ? value : "";
  const editsFor = (wire: string) => studio.forEffect([{ setInput: { ...socket, value: wire || null } }]);
  return (
    <div className="picker">
      <select aria-label={label} value={current} onChange={({ target }) => studio.editEffect(editsFor(target.value))}>
        {[...new Set(["", ...sources, ...assets, ...builtIns, current])].map((wire) => (
          <option key={wire} value={wire}>
            {wire.slice(1) || (port.default === null ? "None" : `Default: ${String(port.default).replace(/^=/, "")}`)}
          </option>
        ))}
      </select>
      {takesAssets && <UploadButton label={`Upload ${label}`} alsoEdit={(name) => editsFor(wireTo(name))} />}
    </div>
  );
}
