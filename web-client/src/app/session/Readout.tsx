import { useEffect, useState } from "react";
import type { Player, StreamFigures } from "../../sdk/browser";
import { codecName } from "../../sdk/codecs";
import { useOnEvent } from "./use-on-event";

const REFRESH_MILLISECONDS = 500;

export function Readout({ player }: { player: Player }) {
  const [figures, setFigures] = useState<StreamFigures>();
  const format = useOnEvent(player, "picture", () => {
    const { picture } = player;
    return picture && `${picture.width}×${picture.height} ${codecName(picture.codec)}`;
  });

  useEffect(() => {
    const timer = setInterval(() => setFigures(player.measure()), REFRESH_MILLISECONDS);
    return () => clearInterval(timer);
  }, [player]);

  return (
    <ul className="overlay readout" aria-label="Stream">
      {figures && (
        <>
          <li title="Frames shown each second">{Math.round(figures.framesPerSecond)} fps</li>
          <li title="Latency: the round trip, drawing, encoding and decoding">
            {Math.round(figures.latencyMilliseconds)} ms
          </li>
          <li title="Bit rate">{formatBitRate(figures.bitsPerSecond)}</li>
        </>
      )}
      <li>{format}</li>
    </ul>
  );
}

function formatBitRate(bitsPerSecond: number): string {
  return bitsPerSecond >= 1e6
    ? `${(bitsPerSecond / 1e6).toFixed(1)} Mbit/s`
    : `${Math.round(bitsPerSecond / 1e3)} kbit/s`;
}
