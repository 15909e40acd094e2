import type { Example } from "../../sdk";
import { server } from "../shell/server";
import { Thumbnail } from "../shell/Thumbnail";
import { useOpening } from "./use-opening";

export function ExampleCard({ example }: { example: Example }) {
  const { open, isOpening } = useOpening(example.title, { example: example.name });
  return (
    <li className="tile">
      <button type="button" className="tile-face" disabled={isOpening} onClick={open}>
        <Thumbnail url={server.exampleThumbnailUrl(example.name)} isBusy={isOpening} />
        <strong>{example.title}</strong>
        <span className="description">{example.description}</span>
      </button>
    </li>
  );
}
