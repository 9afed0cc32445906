import { type RefObject, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { ROW_HEIGHT, clamp, offsetAt, scrollTopAt, spanOf } from './scroll';

const UNMEASURED = { width: 0, outerHeight: 0, outerWidth: 0, fullWidth: 0 };

const sizeOf = (element: HTMLElement) => ({
  width: element.clientWidth,
  outerHeight: element.clientHeight,
  /** With the scrollbar. */
  outerWidth: element.offsetWidth,
  /** The width that the columns would have if no strip stood beside them. */
  fullWidth: element.clientWidth + parseFloat(getComputedStyle(element).marginRight),
});

/** How far the rows have moved. The scrollbar follows it, at a smaller scale when the table is very tall. */
export function useScroll(ref: RefObject<HTMLDivElement | null>, rowCount: number, headerHeight: number) {
  const [{ width, outerHeight, outerWidth, fullWidth }, setSize] = useState(UNMEASURED);
  const [left, setLeft] = useState(0);
  const [wanted, setWanted] = useState(0);
  /** Where this hook last put the scrollbar, to tell that from the user's dragging. */
  const placed = useRef(0);
  const height = Math.max(0, outerHeight - headerHeight);
  const { travel, scroll } = spanOf(rowCount, height);
  const offset = Math.min(wanted, travel);

  useLayoutEffect(() => {
    const element = ref.current!;
    const observer = new ResizeObserver(() => setSize(sizeOf(element)));
    observer.observe(element);
    return () => observer.disconnect();
  }, [ref]);

  useLayoutEffect(() => {
    const element = ref.current!;
    const top = scrollTopAt(offset, { travel, scroll });
    if (Math.abs(placed.current - top) <= 1) return;
    element.scrollTo({ top });
    placed.current = element.scrollTop;
  }, [ref, offset, travel, scroll]);

  // At a reduced scale one notch of the wheel would jump hundreds of rows, so the wheel moves the rows itself.
  useEffect(() => {
    const element = ref.current!;
    const onWheel = (event: WheelEvent) => {
      if (travel === scroll || event.ctrlKey || event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY))
        return;
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? ROW_HEIGHT : 1);
      setWanted((before) => clamp(Math.min(before, travel) + pixels, 0, travel));
    };
    element.addEventListener('wheel', onWheel, { passive: false });
    return () => element.removeEventListener('wheel', onWheel);
  }, [ref, travel, scroll]);

  const onScroll = () => {
    const { scrollTop, scrollLeft } = ref.current!;
    setLeft(scrollLeft);
    if (scrollTop === placed.current) return;
    placed.current = scrollTop;
    setWanted(offsetAt(scrollTop, { travel, scroll }));
  };

  return {
    across: { left, width, outerWidth, fullWidth },
    offset,
    height,
    outerHeight,
    scrollHeight: outerHeight + scroll,
    moveRows: setWanted,
    onScroll,
  };
}
