import { FileBox, Upload } from "lucide-react";
import { useRef, useState } from "react";
import { server } from "../../app/shell/server";
import { useStore } from "../../app/shell/store";
import { showFailure } from "../../app/shell/Toasts";
import type { Edit } from "../../sdk";
import { mentionsIn } from "../document/formulas";
import { inputsIn, nameMaker } from "../document/graphs";
import { keysOf, own } from "../document/records";
import { useStudio } from "../state/studio";
import { Empty } from "./Empty";

export function AssetsPanel() {
  const studio = useStudio();
  const { effect } = useStore(studio.workspace);
  const selection = useStore(studio.selection);
  const read = inputsIn(effect).flatMap(({ node, value }) => mentionsIn(value).map(({ name }) => ({ name, node })));
  const names = keysOf(effect.assets);
  return (
    <div className="assets">
      {names.length === 0 && (
        <Empty title="No assets">Upload an image, a model or a volume, and wire it to a node.</Empty>
      )}
      <ul className="list" aria-label="Assets">
        {names.map((name) => (
          <li key={name}>
            <button
              type="button"
              className="line"
              aria-pressed={selection.has(name)}
              onClick={() => studio.reveal(name)}
            >
              <FileBox />
              <span>{name}</span>
              <small>{read.flatMap((it) => (it.name === name ? it.node : [])).join(", ") || "Not wired"}</small>
            </button>
          </li>
        ))}
      </ul>
      {!studio.isReadOnly && <UploadButton label="Upload an asset" hasText />}
    </div>
  );
}

/** An asset in the inspector. */
export function AssetView({ name }: { name: string }) {
  const source = own(useStudio().document.effect.assets, name);
  return (
    <>
      <code className="source">{source}</code>
      <UploadButton label="Replace the file" hasText replaces={name} />
    </>
  );
}

interface UploadProps {
  label: string;
  hasText?: boolean;
  /** The asset that gets the file. By default a new one, named for it. */
  replaces?: string;
  /** Edits of the effect to make along with it. */
  alsoEdit?(name: string): Edit[];
}

export function UploadButton({ label, hasText, replaces, alsoEdit }: UploadProps) {
  const studio = useStudio();
  const input = useRef<HTMLInputElement>(null);
  const [isBusy, setBusy] = useState(false);
  const upload = async (files: File[]) => {
    const fileName = files[0]?.name ?? "";
    setBusy(true);
    try {
      const { id } = await server.uploadAsset(files);
      const stem = fileName
        .replace(/\.[^.]*$/, "")
        .replace(/[^\p{L}\p{N}]+/gu, "_")
        .slice(0, 60);
      const name = replaces ?? nameMaker(studio.document.effect)(stem || "asset");
      await studio.editEffect([{ putAsset: { name, source: id } }, ...(alsoEdit?.(name) ?? [])]);
    } catch (error) {
      showFailure(`Could not add ${fileName}`, error);
    } finally {
      setBusy(false);
    }
  };
  return (
    <>
      <button
        type="button"
        className="button"
        aria-label={label}
        title={label}
        disabled={isBusy}
        onClick={() => input.current?.click()}
      >
        {isBusy ? <span className="spinner" /> : <Upload />}
        {hasText && label}
      </button>
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          target.value = "";
          if (files.length > 0) {
            upload(files);
          }
        }}
      />
    </>
  );
}
