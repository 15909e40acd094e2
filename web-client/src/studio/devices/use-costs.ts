import { base64Encode } from "@bufbuild/protobuf/wire";
import { useEffect, useState } from "react";
import type { Budget } from "../../sdk";
import { useStudio } from "../state/studio";
import type { Held } from "./bench";

export interface Measured {
  readonly revision: number;
  readonly now: Budget;
  /** The most of each that was seen in this revision. */
  readonly peak: Budget;
  /** A data URL. */
  readonly heatMap: string | undefined;
}

/** Counting overdraw draws the frame once more, so it is done seldom. */
const REST_MILLISECONDS = 300;

/** Asks what the present frame costs on each device in turn. The answers are by slot. */
export function useCosts(devices: readonly Held[], heatMap: boolean): ReadonlyMap<string, Measured> {
  const { insights } = useStudio();
  const [costs, setCosts] = useState<ReadonlyMap<string, Measured>>(new Map());
  useEffect(() => {
    const measured = new Map<string, Measured>();
    let isWanted = true;
    const poll = async () => {
      for (let turn = 0; isWanted && devices.length > 0; turn++) {
        const { slot, screen } = devices[turn % devices.length] as Held;
        const { cost, revision } = await insights.ask({
          cost: { width: screen.width, height: screen.height, heatMap },
        });
        if (isWanted && cost) {
          const before = measured.get(slot.key);
          measured.set(slot.key, {
            revision,
            now: cost,
            peak: before?.revision === revision ? greater(before.peak, cost) : cost,
            heatMap: cost.heatMap.length > 0 ? `data:image/png;base64,${base64Encode(cost.heatMap)}` : undefined,
          });
          setCosts(new Map(measured));
        }
        await new Promise((resolve) => setTimeout(resolve, REST_MILLISECONDS));
      }
    };
    void poll();
    return () => {
      isWanted = false;
    };
  }, [insights, devices, heatMap]);
  return costs;
}

function greater(a: Budget, b: Budget): Budget {
  return {
    particles: Math.max(a.particles, b.particles),
    overdraw: Math.max(a.overdraw, b.overdraw),
    drawCalls: Math.max(a.drawCalls, b.drawCalls),
    textureMegabytes: Math.max(a.textureMegabytes, b.textureMegabytes),
  };
}
