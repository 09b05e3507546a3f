import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

const LEAST = { width: 200, height: 200 };

/** Charts are drawn in pixels, so that their text keeps its size on a phone. */
export function useSize(): [RefObject<HTMLDivElement | null>, typeof LEAST] {
  const frame = useRef<HTMLDivElement | null>(null);
  const [size, setSize] = useState(LEAST);
  useLayoutEffect(() => {
    const element = frame.current as HTMLDivElement;
    const observer = new ResizeObserver(() =>
      setSize({
        width: Math.max(LEAST.width, element.clientWidth),
        height: Math.max(LEAST.height, element.clientHeight),
      }),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [frame, size];
}
