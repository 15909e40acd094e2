import type { Json, Port } from "../../sdk";
import { wireTo } from "../document/formulas";
import { namesIn } from "../document/graphs";
import { keysOf } from "../document/records";
import { wireRefusal } from "../operations/wiring";
import { offerOf, type Socket } from "../operations/workspace";
import { UploadButton } from "../panels/AssetsPanel";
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
  const assets = port.type === "asset" ? keysOf(workspace.effect.assets).map((name) => wireTo(name)) : [];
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
            {wire.slice(1) || "None"}
          </option>
        ))}
      </select>
      {port.type === "asset" && <UploadButton label={`Upload ${label}`} alsoEdit={(name) => editsFor(wireTo(name))} />}
    </div>
  );
}
