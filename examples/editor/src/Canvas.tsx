import { diff } from 'equimap';
import { useLayoutEffect, useRef, type PointerEvent } from 'react';
import { BLANK, line, PALETTE, SIZE, type Cell, type Drawing } from './drawing';

interface Props {
  drawing: Drawing;
  onPaint: (cells: Cell[]) => void;
  onLift: () => void;
}

/** One pixel for each cell, which the style sheet scales up. */
export function Canvas({ drawing, onPaint, onLift }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const onScreen = useRef(BLANK);
  const pen = useRef<Cell>(null);

  // diff skips the nodes that two versions share, so this costs what changed, whether by a
  // stroke, an undo or a jump of fifty steps.
  useLayoutEffect(() => {
    const context = canvas.current!.getContext('2d')!;
    for (const change of diff(onScreen.current, drawing)) {
      const { row, col } = change.key;
      if (change.kind === 'removed') {
        context.clearRect(col, row, 1, 1);
      } else {
        context.fillStyle = PALETTE[change.after];
        context.fillRect(col, row, 1, 1);
      }
    }
    onScreen.current = drawing;
  }, [drawing]);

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
      aria-label={`A drawing of ${drawing.size} cells`}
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
