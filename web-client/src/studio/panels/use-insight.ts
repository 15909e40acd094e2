import { useEffect, useState } from "react";
import type { Insight } from "../../sdk";
import type { Extra } from "../state/insights";
import { useStudio } from "../state/studio";

/** The newest answer to a question, which is asked again for as long as that answer is stale. */
export function useInsight(extra: Extra, isStale: (insight: Insight) => boolean = () => true): Insight | undefined {
  const { insights } = useStudio();
  const question = JSON.stringify(extra);
  const [answer, setAnswer] = useState<{ question: string; insight: Insight }>();
  const insight = answer?.question === question ? answer.insight : undefined;
  const due = !insight || isStale(insight) ? (insight ?? question) : undefined;
  useEffect(() => {
    let isWanted = due !== undefined;
    if (isWanted) {
      insights.ask(JSON.parse(question)).then((got) => isWanted && setAnswer({ question, insight: got }));
    }
    return () => {
      isWanted = false;
    };
  }, [insights, question, due]);
  return insight;
}
