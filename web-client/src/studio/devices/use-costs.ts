import { base64Encode } from "@bufbuild/protobuf/wire";
import { useEffect, useState } from "react";
import type { Budget, Cost } from "../../sdk";
import { useStudio } from "../state/studio";
import type { Held } from "./bench";

export interface Measured {
  /** The revision and the size. */
  readonly subject: string;
  readonly now: Budget;
  /** The most of each that was seen of this subject. */
  readonly peak: Budget;
  /** A data URL. */
  readonly heatMap: string | undefined;
}

/** Counting overdraw draws the frame once more, so the slower the answers come, the fewer are asked for. */
const REST_FOR_EACH_WAIT = 3;
const LONGEST_REST_MILLISECONDS = 5000;

/** Asks what the present frame costs on each device in turn. The answers are by slot. */
export function useCosts(devices: readonly Held[], heatMap: boolean): ReadonlyMap<string, Measured> {
  const { insights } = useStudio();
  const [costs, setCosts] = useState<ReadonlyMap<string, Measured>>(new Map());
  useEffect(() => {
    let isWanted = true;
    const poll = async () => {
      for (let turn = 0; isWanted && devices.length > 0; turn++) {
        const { slot, screen } = devices[turn % devices.length] as Held;
        const { width, height } = screen;
        const askedAt = performance.now();
        const { cost, revision } = await insights.ask({ cost: { width, height, heatMap } });
        if (isWanted && cost) {
          const subject = `${revision} ${width} ${height}`;
          setCosts((all) => new Map(all).set(slot.key, following(all.get(slot.key), subject, cost)));
        }
        if (turn >= devices.length - 1) {
          const rest = Math.min(REST_FOR_EACH_WAIT * (performance.now() - askedAt), LONGEST_REST_MILLISECONDS);
          await new Promise((resolve) => setTimeout(resolve, rest));
        }
      }
    };
    void poll();
    return () => {
      isWanted = false;
    };
  }, [insights, devices, heatMap]);
  return costs;
}

function following(before: Measured | undefined, subject: string, now: Cost): Measured {
  return {
    subject,
    now,
    peak: before?.subject === subject ? greater(before.peak, now) : now,
    heatMap: now.heatMap.length > 0 ? `data:image/png;base64,${base64Encode(now.heatMap)}` : undefined,
  };
}

function greater(a: Budget, b: Budget): Budget {
  return {
    particles: Math.max(a.particles, b.particles),
    overdraw: Math.max(a.overdraw, b.overdraw),
    drawCalls: Math.max(a.drawCalls, b.drawCalls),
    textureMegabytes: Math.max(a.textureMegabytes, b.textureMegabytes),
  };
}
