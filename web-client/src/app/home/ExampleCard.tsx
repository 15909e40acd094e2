import { ImageOff } from "lucide-react";
import { useState } from "react";
import type { Example } from "../../sdk";
import { navigate, sessionPage } from "../shell/navigation";
import { server } from "../shell/server";
import { showFailure } from "../shell/Toasts";

export function ExampleCard({ example }: { example: Example }) {
  const [thumbnail, setThumbnail] = useState<"loading" | "shown" | "failed">("loading");
  const [opening, setOpening] = useState(false);

  const open = async () => {
    setOpening(true);
    try {
      navigate(sessionPage((await server.createSession({ example: example.name })).id));
    } catch (error) {
      showFailure(`Could not open ${example.title}`, error);
      setOpening(false);
    }
  };

  return (
    <li>
      <button type="button" className="example" disabled={opening} onClick={open}>
        <span className="thumbnail" data-state={opening ? "loading" : thumbnail}>
          <img
            src={server.exampleThumbnailUrl(example.name)}
            alt=""
            loading="lazy"
            draggable={false}
            onLoad={() => setThumbnail("shown")}
            onError={() => setThumbnail("failed")}
          />
          {(opening || thumbnail === "loading") && <span className="spinner" />}
          {!opening && thumbnail === "failed" && <ImageOff className="muted" />}
        </span>
        <strong>{example.title}</strong>
        <span className="description">{example.description}</span>
      </button>
    </li>
  );
}
