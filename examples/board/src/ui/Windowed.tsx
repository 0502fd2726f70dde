import {
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  useState,
  type ReactNode,
  type Ref,
} from 'react';

/** How many rows are rendered beyond each edge. */
const MARGIN = 3;

export interface WindowedHandle {
  /** Scrolls as little as it takes to show a row. */
  reveal(index: number): void;
  /** The gap between rows that is nearest to a height on the screen. */
  gapAt(clientY: number): number;
}

interface Props {
  count: number;
  rowHeight: number;
  /** A gap between rows to mark with a line. */
  gap?: number;
  /** Renders one element for each of these rows. */
  children(start: number, end: number): ReactNode;
  ref?: Ref<WindowedHandle>;
}

/** A scrolling list that renders only the rows in sight. */
export function Windowed({ count, rowHeight, gap, children, ref }: Props) {
  const frame = useRef<HTMLDivElement>(null);
  const [topRow, setTopRow] = useState(0);
  const [height, setHeight] = useState(0);
  const onScroll = () => setTopRow(Math.floor(frame.current!.scrollTop / rowHeight));

  useLayoutEffect(() => {
    const measure = () => setHeight(frame.current!.clientHeight);
    // At once too, or the first frame would show only a few rows.
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(frame.current!);
    return () => observer.disconnect();
  }, []);

  useImperativeHandle(ref, () => ({
    reveal(index) {
      const element = frame.current!;
      const [least, most] = [(index + 1) * rowHeight - element.clientHeight, index * rowHeight];
      element.scrollTop = Math.min(Math.max(element.scrollTop, least), most);
      element.scrollIntoView({ block: 'nearest', inline: 'nearest' });
      onScroll();
    },
    gapAt(clientY) {
      const y = clientY - frame.current!.getBoundingClientRect().top + frame.current!.scrollTop;
      return Math.min(Math.max(Math.round(y / rowHeight), 0), count);
    },
  }));

  const end = Math.min(count, topRow + Math.ceil(height / rowHeight) + MARGIN);
  const start = Math.min(end, Math.max(0, topRow - MARGIN));
  return (
    <div className="windowed" ref={frame} tabIndex={-1} onScroll={onScroll}>
      <div
        style={{
          height: count * rowHeight,
          paddingTop: start * rowHeight,
          gridAutoRows: rowHeight,
        }}
      >
        {children(start, end)}
      </div>
      {gap !== undefined && <hr style={{ top: gap * rowHeight }} />}
    </div>
  );
}
