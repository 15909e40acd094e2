import { useEffect, useState } from "react";
import { Codec } from "../../sdk";
import type { FrameTiming, Player, StreamFigures } from "../../sdk/browser";
import { codecName } from "../../sdk/codecs";
import { StageChart } from "./StageChart";
import { useOnEvent } from "./use-on-event";

const REFRESH_MILLISECONDS = 500;

export function Readout({ player }: { player: Player }) {
  const [figures, setFigures] = useState<StreamFigures>();
  /** Undefined while the chart is closed. */
  const [frames, setFrames] = useState<readonly FrameTiming[]>();
  const isLossless = useOnEvent(player, "picture", () => player.picture?.codec === Codec.PNG);
  const format = useOnEvent(player, "picture", () => {
    const { picture } = player;
    return picture && `${picture.width}×${picture.height} ${codecName(player.codec)}`;
  });

  useEffect(() => {
    const timer = setInterval(() => {
      setFigures(player.measure());
      setFrames((shown) => shown && [...player.timings]);
    }, REFRESH_MILLISECONDS);
    return () => clearInterval(timer);
  }, [player]);

  return (
    <>
      <ul className="overlay readout" aria-label="Stream">
        {figures && !isLossless && (
          <>
            <li title="Frames shown each second">{Math.round(figures.framesPerSecond)} fps</li>
            <li title="Latency, from input to display">{Math.round(figures.latencyMilliseconds)} ms</li>
            <li title="Bit rate">{formatBitRate(figures.bitsPerSecond)}</li>
          </>
        )}
        {isLossless && <li title="Nothing moves, so these are the exact pixels">Lossless still</li>}
        <li>{format}</li>
        <li>
          <button
            type="button"
            aria-expanded={frames !== undefined}
            onClick={() => setFrames(frames ? undefined : [...player.timings])}
          >
            Stages
          </button>
        </li>
      </ul>
      {frames && <StageChart frames={frames} />}
    </>
  );
}

function formatBitRate(bitsPerSecond: number): string {
  return bitsPerSecond >= 1e6
    ? `${(bitsPerSecond / 1e6).toFixed(1)} Mbit/s`
    : `${Math.round(bitsPerSecond / 1e3)} kbit/s`;
}
