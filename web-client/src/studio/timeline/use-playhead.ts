import { useEffect, useState } from "react";
import { useStudio } from "../state/studio";

/** A picture that does not change sends no frames, and its playhead must still move. */
const IDLE_MILLISECONDS = 50;

/** The time of the picture, in seconds. The component renders again for each frame. */
export function usePlayhead(): number {
  const { clock, score } = useStudio().timeline;
  const [seconds, setSeconds] = useState(clock.seconds);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const update = () => {
      clearTimeout(timer);
      setSeconds(Math.min(clock.seconds, score.get().duration || Number.POSITIVE_INFINITY));
      timer = clock.rate > 0 ? setTimeout(update, IDLE_MILLISECONDS) : undefined;
    };
    const stop = clock.subscribe(update);
    update();
    return () => {
      stop();
      clearTimeout(timer);
    };
  }, [clock, score]);
  return seconds;
}
