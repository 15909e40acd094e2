import "./thumbnail.css";
import { ImageOff } from "lucide-react";
import { useEffect, useState } from "react";

/** A thumbnail may take seconds to draw, and a browser has only six connections for all its calls to a server. */
const LANES = 3;
const lanes: Promise<unknown>[] = Array.from({ length: LANES }, () => Promise.resolve());
let requests = 0;

function loadInTurn(url: string, signal: AbortSignal): Promise<Blob> {
  const lane = requests++ % LANES;
  const loading = Promise.resolve(lanes[lane])
    .then(() => fetch(url, { signal }))
    .then((response) => (response.ok ? response.blob() : Promise.reject(new Error(response.statusText))));
  lanes[lane] = loading.catch(() => undefined);
  return loading;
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
