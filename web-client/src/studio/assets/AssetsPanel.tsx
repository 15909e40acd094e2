import "./assets.css";
import { FileBox } from "lucide-react";
import { server } from "../../app/shell/server";
import { useStore } from "../../app/shell/store";
import { Thumbnail } from "../../app/shell/Thumbnail";
import { useList } from "../../app/shell/use-list";
import { entries, own } from "../document/records";
import { Empty } from "../panels/Empty";
import { useStudio } from "../state/studio";
import { UploadButton } from "./UploadButton";
import { addAsset } from "./uploading";

const MAX_OFFERED = 24;
const listAssets = () => server.listAssets();

/** The effect's assets, and the server's newest others, which a click adds. */
export function AssetsPanel() {
  const studio = useStudio();
  const assets = entries(useStore(studio.structure).effect.assets);
  const selection = useStore(studio.selection);
  const { items = [] } = useList(listAssets);
  const others = studio.isReadOnly ? [] : items.filter(({ id }) => !assets.some(([, source]) => source === id));
  return (
    <div className="assets">
      {assets.length === 0 && <Empty title="No assets">Drop an image or a volume here, and wire it to a node.</Empty>}
      <ul aria-label="Assets">
        {assets.map(([name, source]) => (
          <li key={name}>
            <button type="button" aria-pressed={selection.has(name)} onClick={() => studio.reveal(name)}>
              <Picture source={source} />
              <span>{name}</span>
            </button>
          </li>
        ))}
      </ul>
      {!studio.isReadOnly && <UploadButton label="Upload an asset" hasText />}
      {others.length > 0 && <h2>Also on this server</h2>}
      <ul aria-label="Also on this server">
        {others.slice(0, MAX_OFFERED).map((asset) => (
          <li key={asset.id}>
            <button
              type="button"
              aria-label={`Add ${asset.name}`}
              title={`Add ${asset.name}`}
              onClick={() => addAsset(studio, asset)}
            >
              <Picture source={asset.id} />
              <span>{asset.name}</span>
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}

/** An asset in the inspector. */
export function AssetView({ name }: { name: string }) {
  const source = own(useStudio().document.effect.assets, name) ?? "";
  return (
    <>
      <Picture source={source} />
      <code className="source">{source}</code>
      <UploadButton label="Replace the file" hasText replaces={name} />
    </>
  );
}

/** A file that the effect names by its path has no thumbnail. */
function Picture({ source }: { source: string }) {
  return /^[\da-f]{64}$/.test(source) ? (
    <Thumbnail url={server.assetThumbnailUrl(source)} />
  ) : (
    <span className="thumbnail">
      <FileBox className="muted" />
    </span>
  );
}
