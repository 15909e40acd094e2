import { Trash2 } from "lucide-react";
import { useState } from "react";
import type { Asset } from "../../sdk";
import { server } from "../shell/server";
import { Thumbnail } from "../shell/Thumbnail";
import { CardTool } from "./CardTool";
import { Question } from "./Question";
import { useOpening } from "./use-opening";

export function AssetCard({ asset, onChanged }: { asset: Asset; onChanged(): void }) {
  const { id, name, kind, width, height } = asset;
  const { open, isOpening } = useOpening(name, { asset: id });
  const [isAsking, setIsAsking] = useState(false);
  const remove = () => server.deleteAsset(id).then(onChanged);

  return (
    <li className="tile">
      <button type="button" className="tile-face" title="Open in a new session" disabled={isOpening} onClick={open}>
        <Thumbnail url={server.assetThumbnailUrl(id)} isBusy={isOpening} />
        <strong>{name}</strong>
      </button>
      <div className="tile-foot">
        <span className="asset-kind">{kind === "image" ? `image, ${width}×${height}` : kind}</span>
        <CardTool verb="Delete" name={name} onClick={() => setIsAsking(true)}>
          <Trash2 />
        </CardTool>
      </div>
      {isAsking && (
        <Question title={`Delete ${name}?`} verb="Delete" onConfirm={remove} onClose={() => setIsAsking(false)}>
          <p className="muted">The server’s copy is removed, unless a session still uses it.</p>
        </Question>
      )}
    </li>
  );
}
