import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

const MIN_WIDTH = 200;

/** Charts are drawn in pixels, so that their text keeps its size on a phone. */
export function useWidth(): [RefObject<HTMLDivElement | null>, number] {
  const frame = useRef<HTMLDivElement | null>(null);
  const [width, setWidth] = useState(MIN_WIDTH);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) =>
      setWidth(Math.max(MIN_WIDTH, Math.floor(entry?.contentRect.width ?? 0))),
    );
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  return [frame, width];
}
