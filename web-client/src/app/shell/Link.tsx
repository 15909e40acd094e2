import type { ComponentProps, MouseEvent } from "react";
import { navigate } from "./navigation";

/** A link to another of our pages, followed without a reload, so that an upload carries on. */
export function Link({ href, ...anchor }: ComponentProps<"a"> & { href: string }) {
  const follow = (event: MouseEvent) => {
    const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
    if (!opensElsewhere) {
      event.preventDefault();
      navigate(href);
    }
  };
  return <a href={href} onClick={follow} {...anchor} />;
}
