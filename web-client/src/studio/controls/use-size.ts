import { type RefObject, useLayoutEffect, useState } from "react";

/** An element's size in CSS pixels. Zero until it has been laid out. */
export function useSize(element: RefObject<Element | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      setSize({ width: entry?.contentRect.width ?? 0, height: entry?.contentRect.height ?? 0 });
    });
    if (element.current) {
      observer.observe(element.current);
    }
    return () => observer.disconnect();
  }, [element]);
  return size;
}
