import type { Json } from "../../sdk";
import { shortNumber } from "../state/insights";
import type { Scale } from "../timeline/scale";
import { channelsOf } from "../timeline/track-shapes";
import type { Point } from "./watch-list";

const INSET = 6;
const EVENT_COLOR = "#ff7a70";
const FAINT = "#818896";

/** The numbers that are plotted for a value: at most four, or a particle system's count, and none for text. */
export function numbersIn(value: Json | undefined): number[] {
  const parts = typeof value === "object" && value && "count" in value ? [value.count] : [value].flat();
  const isNumeric = parts.length <= 4 && parts.every((it) => typeof it === "number" || typeof it === "boolean");
  return isNumeric ? parts.map(Number) : [];
}

/** A value, as one short text for each of its parts. */
export function partsOf(value: Json | undefined): string[] {
  const numbers = typeof value === "boolean" ? [] : numbersIn(value);
  return numbers.length > 0 ? numbers.map(shortNumber) : [JSON.stringify(value) ?? ""];
}

/** Values up to a time, scaled to fill the canvas. Events and changes of text are upright marks. */
export function drawPlot(canvas: HTMLCanvasElement, all: readonly Point[], scale: Scale, now: number, step: number) {
  const height = canvas.clientHeight;
  canvas.width = Math.round(scale.width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  const context = canvas.getContext("2d");
  if (!context) {
    return;
  }
  context.scale(devicePixelRatio, devicePixelRatio);
  context.font = "10px 'Inter Variable', sans-serif";
  const first = Math.max(
    all.findLastIndex(({ seconds }) => seconds <= scale.start),
    0,
  );
  const points = all
    .slice(first)
    .filter(({ seconds }) => seconds <= now + step)
    .map((point) => ({ ...point, x: scale.x(point.seconds), numbers: numbersIn(point.value) }));

  for (const [index, { x, value, numbers }] of points.entries()) {
    if (numbers.length === 0) {
      context.fillStyle = value === undefined ? EVENT_COLOR : FAINT;
      context.fillRect(x - 1, INSET, 2, height - 2 * INSET);
      const text = value === undefined ? "" : String(partsOf(value));
      if (context.measureText(text).width < (points[index + 1]?.x ?? Number.POSITIVE_INFINITY) - x - 8) {
        context.fillText(text, Math.max(x, 0) + 5, height / 2 + 3);
      }
    }
  }

  const values = points.flatMap(({ numbers }) => numbers);
  const isFlag = typeof points.at(-1)?.value === "boolean";
  const [least, most] = isFlag ? [0, 1] : [Math.min(...values), Math.max(...values)];
  const y = (value: number) =>
    height - INSET - (most > least ? (value - least) / (most - least) : 0.5) * (height - 2 * INSET);
  context.lineWidth = 1.5;
  context.lineJoin = "round";
  for (const { index, color } of channelsOf({ width: points.at(-1)?.numbers.length ?? 0, isColor: false })) {
    context.beginPath();
    let held: number | undefined;
    for (const { x, numbers } of points) {
      // Only changes are sent, so a value stood until the step before the next.
      held !== undefined && context.lineTo(isFlag ? x : x - step / scale.secondsPerPixel, held);
      held = y(numbers[index] ?? 0);
      context.lineTo(x, held);
    }
    context.lineTo(scale.x(now), held ?? 0);
    context.strokeStyle = color;
    context.stroke();
  }
  if (most > least && !isFlag) {
    context.fillStyle = FAINT;
    context.textAlign = "right";
    context.fillText(shortNumber(most), scale.width - 5, INSET + 7);
    context.fillText(shortNumber(least), scale.width - 5, height - INSET);
  }
}
