import type { LucideIcon } from "lucide-react";
import type { ComponentProps } from "react";

type Props = ComponentProps<"button"> & { icon: LucideIcon; label: string; keys?: string };

export function IconButton({ icon: Icon, label, keys, ...button }: Props) {
  return (
    <button
      type="button"
      className="icon-button nodrag"
      aria-label={label}
      title={keys ? `${label} (${keys})` : label}
      {...button}
    >
      <Icon />
    </button>
  );
}
