import { PALETTE } from './drawing';
import type { Placed } from './layout';
import { childrenOf, entriesOf } from './trie';

const MIN_WIDTH = 720;
const MIN_HEIGHT = 350;
/** The side of the square for one entry, with its gap. */
const PITCH = 10;
const PADDING = 3;
const THICKNESS = PITCH + 2 * PADDING;

const ROOT_LABELS = { before: 'Previous version', after: 'This version', shared: 'This version' };

type Box = Placed & { x: number; y: number; width: number; height: number };

/** A root lies flat, and every other node stands upright to save width. */
function sizeOf({ node, depth }: Placed) {
  const length = Math.max(1, entriesOf(node).length) * PITCH + 2 * PADDING;
  return depth === 0
    ? { width: Math.max(length, 64), height: THICKNESS }
    : { width: THICKNESS, height: length };
}

/** Puts each level of the trie below the tallest node of the level above. */
function boxesOf(nodes: Placed[], columnWidth: number): Box[] {
  const boxes: Box[] = [];
  for (let depth = 0, y = 34; boxes.length < nodes.length; depth++) {
    const level = nodes
      .filter((placed) => placed.depth === depth)
      .map((placed) => ({ ...placed, ...sizeOf(placed), x: placed.column * columnWidth, y }));
    boxes.push(...level);
    y += Math.max(...level.map((box) => box.height)) + (depth === 0 ? 100 : 24);
  }
  return boxes;
}

export function TrieDiagram({ nodes, columns }: { nodes: Placed[]; columns: number }) {
  const width = Math.max(MIN_WIDTH, columns * (THICKNESS + PADDING));
  const all = boxesOf(nodes, width / columns);
  const boxes = new Map(all.map((box) => [box.node, box]));
  const height = Math.max(MIN_HEIGHT, ...all.map((box) => box.y + box.height + PADDING));

  return (
    <svg viewBox={`0 0 ${width} ${height}`} role="img" aria-label="The tries of two versions">
      {all.map((parent, i) =>
        childrenOf(parent.node).map(
          (child, slot) =>
            child && <Edge key={`${i} ${slot}`} from={parent} to={boxes.get(child)!} />,
        ),
      )}
      {all.map((box, i) => (
        <NodeBox key={i} box={box} />
      ))}
    </svg>
  );
}

function Edge({ from, to }: { from: Box; to: Box }) {
  const top = from.y + from.height;
  const middle = (top + to.y) / 2;
  return (
    <path
      className={`edge ${from.owner} ${to.owner === 'shared' ? 'to-shared' : ''}`}
      d={`M ${from.x} ${top} C ${from.x} ${middle} ${to.x} ${middle} ${to.x} ${to.y}`}
    />
  );
}

function NodeBox({ box: { node, owner, depth, x, y, width, height } }: { box: Box }) {
  const isRoot = depth === 0;
  return (
    <g className={`node ${owner}`} transform={`translate(${x - width / 2} ${y})`}>
      <rect className="frame" width={width} height={height} rx={4} />
      {isRoot && (
        <text x={width / 2} y={-10}>
          {ROOT_LABELS[owner]}
        </text>
      )}
      {entriesOf(node).map(({ at, color }, i) => (
        <rect
          key={i}
          x={PADDING + 1 + (isRoot ? i * PITCH : 0)}
          y={PADDING + 1 + (isRoot ? 0 : i * PITCH)}
          width={PITCH - 2}
          height={PITCH - 2}
          rx={1.5}
          fill={PALETTE[color]}
        >
          <title>{`{ row: ${at.row}, col: ${at.col} } → ${color}`}</title>
        </rect>
      ))}
    </g>
  );
}
