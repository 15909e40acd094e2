export interface Figure {
  name: string;
  value: number;
  unit: string;
  target?: { atLeast: number } | { atMost: number };
}

/** What each file in benchmarks/ exports. It starts and ends its own servers. */
export type Benchmark = () => Promise<Figure[]>;

export function meetsTarget({ value, target }: Figure): boolean {
  return !target || ("atLeast" in target ? value >= target.atLeast : value <= target.atMost);
}

export function formatFigure(figure: Figure): string {
  const { name, value, unit, target } = figure;
  const measured = `  ${name.padEnd(44)}${value.toFixed(value < 10 ? 2 : 1).padStart(8)} ${unit}`;
  if (!target) {
    return measured;
  }
  const bound = "atLeast" in target ? `at least ${target.atLeast}` : `at most ${Number(target.atMost.toFixed(1))}`;
  return `${measured.padEnd(68)} ${bound.padEnd(16)}${meetsTarget(figure) ? "met" : "MISSED"}`;
}

/** By nearest rank. */
export function percentile(values: readonly number[], percent: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.max(Math.ceil((percent / 100) * sorted.length) - 1, 0)] ?? Number.NaN;
}

export function median(values: readonly number[]): number {
  return percentile(values, 50);
}
