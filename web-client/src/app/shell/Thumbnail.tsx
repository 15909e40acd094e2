import "./thumbnail.css";
import { ImageOff } from "lucide-react";
import { useEffect, useState } from "react";

/** A thumbnail may take seconds to draw, and a browser has only six connections for all its calls to a server. */
let freeConnections = 3;
const waiting: (() => void)[] = [];

async function loadInTurn(url: string, signal: AbortSignal): Promise<Blob> {
  if (--freeConnections < 0) {
    await new Promise<void>((resolve) => waiting.push(resolve));
  }
  try {
    const response = await fetch(url, { signal });
    return await (response.ok ? response.blob() : Promise.reject(new Error(response.statusText)));
  } finally {
    freeConnections++;
    waiting.shift()?.();
  }
}

/** A picture that the server draws when asked. When the address changes, the old one stays until the new one is in. */
export function Thumbnail({ url, isBusy = false }: { url: string; isBusy?: boolean }) {
  const [image, setImage] = useState<string>();
  const [hasFailed, setHasFailed] = useState(false);

  useEffect(() => {
    const lifetime = new AbortController();
    loadInTurn(url, lifetime.signal).then(
      (blob) => setImage(URL.createObjectURL(blob)),
      () => setHasFailed(!lifetime.signal.aborted),
    );
    return () => lifetime.abort();
  }, [url]);
  useEffect(() => () => URL.revokeObjectURL(image ?? ""), [image]);

  return (
    <span className="thumbnail">
      {image && !isBusy && <img src={image} alt="" draggable={false} />}
      {(isBusy || (!image && !hasFailed)) && <span className="spinner" />}
      {!isBusy && !image && hasFailed && <ImageOff className="muted" />}
    </span>
  );
}
