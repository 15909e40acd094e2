import type { Insets } from "../devices";
import type { Point } from "../effect";
import type { Screen } from "../input";
import type { Size } from "./view-size";

/**
 * The `screen.uv` of a point in a box, whose middle shows a picture by one of CSS's `object-fit` values. It lies outside
 * 0 to 1 on the bars of a letterbox.
 */
export function pictureUv([x, y]: Point, box: Size, picture: Size, fit: string): Point {
  const scales = [box.width / picture.width, box.height / picture.height];
  const contained = Math.min(...scales);
  const scale = { contain: contained, cover: Math.max(...scales), none: 1, "scale-down": Math.min(contained, 1) }[fit];
  const shown = scale ? { width: picture.width * scale, height: picture.height * scale } : box;
  return [0.5 + (x - box.width / 2) / shown.width, 0.5 - (y - box.height / 2) / shown.height];
}

/** The element as a screen: its size, and how far the device's cut-outs and bars reach into it. */
export function measureScreen(element: HTMLElement): Screen {
  const density = devicePixelRatio;
  const unsafe = windowInsets();
  const box = element.getBoundingClientRect();
  const reach = (inset: number, gap: number) => Math.max(0, inset - Math.max(0, gap)) * density;
  return {
    width: Math.round(element.clientWidth * density),
    height: Math.round(element.clientHeight * density),
    density,
    safeArea: {
      top: reach(unsafe.top, box.top),
      right: reach(unsafe.right, innerWidth - box.right),
      bottom: reach(unsafe.bottom, innerHeight - box.bottom),
      left: reach(unsafe.left, box.left),
    },
  };
}

/** Only CSS is told of the safe area. */
function windowInsets(): Insets {
  const probe = document.body.appendChild(document.createElement("div"));
  const read = (side: keyof Insets) => {
    probe.style.cssText = `position: fixed; visibility: hidden; padding-top: env(safe-area-inset-${side}, 0px)`;
    return Number.parseFloat(getComputedStyle(probe).paddingTop) || 0;
  };
  const insets = { top: read("top"), right: read("right"), bottom: read("bottom"), left: read("left") };
  probe.remove();
  return insets;
}
