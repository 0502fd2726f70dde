import { PALETTE } from './drawing';
import type { Placed } from './layout';
import { childrenOf, entriesOf, type TrieNode } from './trie';

const WIDTH = 720;
/** The side of the square for one entry, with its gap. */
const PITCH = 10;
const PADDING = 3;
/** Where each level of the trie begins. */
const LEVELS = [34, 170, 316, 370, 410, 450, 490];

const ROOT_LABELS = { before: 'Previous version', after: 'This version', shared: 'This version' };

type Box = Placed & { x: number; y: number; width: number; height: number };

/** A root lies flat, and every other node stands upright to save width. */
function boxOf(placed: Placed, columns: number): Box {
  const length = Math.max(1, entriesOf(placed.node).length) * PITCH + 2 * PADDING;
  const across = PITCH + 2 * PADDING;
  const [width, height] = placed.depth === 0 ? [Math.max(length, 64), across] : [across, length];
  return {
    ...placed,
    x: (placed.column / columns) * WIDTH,
    y: LEVELS[placed.depth],
    width,
    height,
  };
}

export function TrieDiagram({ nodes, columns }: { nodes: Map<TrieNode, Placed>; columns: number }) {
  const boxes = new Map([...nodes].map(([node, placed]) => [node, boxOf(placed, columns)]));
  const all = [...boxes.values()];
  const height = Math.max(360, ...all.map((box) => box.y + box.height + PADDING));

  return (
    <svg viewBox={`0 0 ${WIDTH} ${height}`} role="img" aria-label="The tries of two versions">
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
