import type { ComponentProps, CSSProperties } from "react";

type Props = Omit<ComponentProps<"input">, "onChange"> & {
  value: number;
  min: number;
  max: number;
  onChange(value: number): void;
};

/** A native range input whose track is filled up to the thumb. */
export function Slider({ onChange, ...input }: Props) {
  const { value, min, max } = input;
  const filled = max > min ? Math.min(Math.max((value - min) / (max - min), 0), 1) : 0;
  return (
    <input
      type="range"
      style={{ "--filled": filled } as CSSProperties}
      onChange={(event) => onChange(event.target.valueAsNumber)}
      {...input}
    />
  );
}
