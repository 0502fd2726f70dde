import type { Watched } from 'equimap/views';
import { useLayoutEffect, useRef, type PointerEvent } from 'react';
import { GRID, line, PALETTE, SIZE, type Cell, type Color } from './drawing';

interface Props {
  cells: Watched<Cell, Color>;
  paintedCount: number;
  onPaint: (cells: Cell[]) => void;
  onLift: () => void;
}

/** One pixel for each cell, which the style sheet scales up. */
export function Canvas({ cells, paintedCount, onPaint, onLift }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const pen = useRef<Cell>(null);

  // Each pixel listens to its own cell, so only what changed is drawn again, whether by a stroke,
  // an undo or a jump of fifty steps.
  useLayoutEffect(() => {
    const context = canvas.current!.getContext('2d')!;
    const stops = GRID.map((at) => {
      function draw(color: Color | undefined) {
        if (!color) return context.clearRect(at.col, at.row, 1, 1);
        context.fillStyle = PALETTE[color];
        context.fillRect(at.col, at.row, 1, 1);
      }
      draw(cells.get(at));
      return cells.subscribe(at, draw);
    });
    return () => stops.forEach((stop) => stop());
  }, [cells]);

  function drawTo({ currentTarget, clientX, clientY }: PointerEvent) {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    const at = {
      row: Math.floor(((clientY - top) / height) * SIZE),
      col: Math.floor(((clientX - left) / width) * SIZE),
    };
    onPaint(line(pen.current ?? at, at));
    pen.current = at;
  }

  return (
    <canvas
      ref={canvas}
      width={SIZE}
      height={SIZE}
      role="img"
      aria-label={`A drawing of ${paintedCount} cells`}
      onPointerDown={(event) => {
        if (event.button !== 0 || !event.isPrimary) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        drawTo(event);
      }}
      onPointerMove={(event) => {
        if (pen.current && event.isPrimary) drawTo(event);
      }}
      onLostPointerCapture={() => {
        pen.current = null;
        onLift();
      }}
    />
  );
}
