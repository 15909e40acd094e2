import "./assets.css";
import { AudioLines, FileBox, Film, type LucideIcon, Type } from "lucide-react";
import { useCallback } from "react";
import { server } from "../../app/shell/server";
import { useStore } from "../../app/shell/store";
import { Thumbnail } from "../../app/shell/Thumbnail";
import { useList } from "../../app/shell/use-list";
import type { Asset } from "../../sdk";
import { labelOf } from "../catalogue/port-types";
import { entries, own } from "../document/records";
import { Empty } from "../panels/Empty";
import { useFact, useStudio } from "../state/studio";
import { trackForSound } from "../timeline/actions";
import { UploadButton } from "./UploadButton";
import { addAsset } from "./uploading";

const MAX_OFFERED = 24;
const MEDIA = new Map<string, { icon: LucideIcon; ending: RegExp }>([
  ["audio", { icon: AudioLines, ending: /\.(wav|mp3|ogg|oga|opus|flac|m4a)$/i }],
  ["video", { icon: Film, ending: /\.(mp4|mov|webm)$/i }],
  ["font", { icon: Type, ending: /\.(ttf|otf)$/i }],
]);

/** The server's assets, listed again when the effect's change. */
function useKnownAssets() {
  const sources = useFact(useStudio().structure, ({ effect }) => Object.values(effect.assets ?? {}).join());
  // A new source may be a new upload.
  return useList(useCallback(() => server.listAssets(), [sources]));
}

function kindOf(source: string, known: readonly Asset[]): string {
  return known.find(({ id }) => id === source)?.kind ?? [...MEDIA].find(([, it]) => it.ending.test(source))?.[0] ?? "";
}

/** The effect's assets, and the server's newest others, which a click adds. */
export function AssetsPanel() {
  const studio = useStudio();
  const assets = entries(useStore(studio.structure).effect.assets);
  const selection = useStore(studio.selection);
  const { items = [] } = useKnownAssets();
  const others = studio.isReadOnly ? [] : items.filter(({ id }) => !assets.some(([, source]) => source === id));
  return (
    <div className="assets">
      {assets.length === 0 && (
        <Empty title="No assets">
          Drop an image, a model, a volume, a font, a sound or a video here, and wire it to a node.
        </Empty>
      )}
      <ul aria-label="Assets">
        {assets.map(([name, source]) => (
          <li key={name}>
            <button type="button" aria-pressed={selection.has(name)} onClick={() => studio.reveal(name)}>
              <Picture source={source} known={items} />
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
              <Picture source={asset.id} known={items} />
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
  const studio = useStudio();
  const source = own(studio.document.effect.assets, name) ?? "";
  const { items = [] } = useKnownAssets();
  const addTrack = () => {
    studio.editEffect(trackForSound(studio, name));
    studio.showPanel("Timeline");
  };
  return (
    <>
      <Picture source={source} known={items} />
      <code className="source">{source}</code>
      {["audio", "video"].includes(kindOf(source, items)) && (
        <button type="button" className="button" onClick={addTrack}>
          <AudioLines />
          Put its sound on the timeline
        </button>
      )}
      <UploadButton label="Replace the file" hasText replaces={name} />
    </>
  );
}

/** A sound has no thumbnail, nor has a file that the effect names by its path. */
function Picture({ source, known }: { source: string; known: readonly Asset[] }) {
  const asset = known.find(({ id }) => id === source);
  const Icon = MEDIA.get(kindOf(source, known))?.icon ?? FileBox;
  return (
    <span className="asset-picture">
      {known.length > 0 && /^[\da-f]{64}$/.test(source) && asset?.kind !== "audio" ? (
        <Thumbnail url={server.assetThumbnailUrl(source)} />
      ) : (
        <span className="thumbnail">
          <Icon className="muted" />
        </span>
      )}
      {asset && MEDIA.has(asset.kind) && (
        <small>
          {labelOf(asset.kind)}
          {typeof asset.duration === "number" && ` · ${asset.duration.toFixed(1)} s`}
        </small>
      )}
    </span>
  );
}
