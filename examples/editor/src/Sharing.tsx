import { diff } from 'equimap';
import { memo } from 'react';
import type { Drawing } from './drawing';
import { layOut, type Owner } from './layout';
import { rootOf } from './trie';
import { TrieDiagram } from './TrieDiagram';

const LEGEND: [Owner, string][] = [
  ['shared', 'shared by both'],
  ['before', 'only in the previous'],
  ['after', 'new in this one'],
];

/** What two versions have in common, in a picture and in numbers. */
export const Sharing = memo(function Sharing({
  before,
  after,
}: Record<'before' | 'after', Drawing>) {
  const layout = layOut(rootOf(before), rootOf(after));
  const count = (owner: Owner) => layout.nodes.filter((n) => n.owner === owner).length;
  const changes = diff(before, after).length;

  return (
    <section className="card" aria-label="Sharing">
      <h2>Two versions in memory</h2>
      <p>
        A map is a tree of small nodes, and a cell's hash decides which leaf holds it. An edit
        copies the nodes on the way to that cell, and points to the rest.{' '}
        <strong>
          {before === after
            ? 'Paint a cell to make a second version.'
            : `This step changed ${changes} ${changes === 1 ? 'cell' : 'cells'}.`}
        </strong>
      </p>
      <TrieDiagram {...layout} />
      <ul className="legend" aria-label="Nodes">
        {LEGEND.map(([owner, meaning]) => (
          <li key={owner} className={owner}>
            <b>{count(owner)}</b> {meaning}
          </li>
        ))}
      </ul>
    </section>
  );
});
