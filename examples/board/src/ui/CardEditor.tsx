import { useEntry } from 'equimap/react';
import { POINTS, PRIORITIES, STATUSES, TEAMS } from '../model/board.ts';
import { deleteCard, moveCard, select, setField } from '../state/actions.ts';
import { useStore } from '../state/store.ts';
import { selectionStore } from '../state/stores.ts';
import { watchedCards, type PlacedCard } from '../state/views.ts';
import { Choice, Text } from './fields.tsx';

export function CardEditor() {
  const id = useStore(selectionStore, (selection) => selection.id);
  return (
    <section className="panel editor" aria-label="Editor">
      {id === undefined ? <h2>Pick a card to edit it</h2> : <Selected key={id} id={id} />}
      <p className="hint">
        Arrows select a card, and <kbd>Enter</kbd> renames it. To move it, drag it or hold{' '}
        <kbd>Shift</kbd> with an arrow.
      </p>
    </section>
  );
}

function Selected({ id }: { id: number }) {
  const card = useEntry(watchedCards, id);
  return card ? <Fields id={id} card={card} /> : <h2>Card #{id} has been deleted</h2>;
}

function Fields({ id, card }: { id: number; card: PlacedCard }) {
  const moveBy = (rows: number) => moveCard(id, (from) => ({ ...from, index: from.index + rows }));
  return (
    <>
      <h2>Card #{id}</h2>
      <Text label="Title" value={card.title} onChange={(title) => setField(id, 'title', title)} />
      <Choice
        label="Status"
        options={STATUSES}
        value={card.status}
        onChange={(status) => moveCard(id, () => ({ status, index: 0 }))}
      />
      <Choice
        label="Priority"
        options={PRIORITIES}
        value={card.priority}
        onChange={(priority) => setField(id, 'priority', priority)}
      />
      <Choice
        label="Team"
        options={TEAMS}
        value={card.team}
        onChange={(team) => setField(id, 'team', team)}
      />
      <Choice<number>
        label="Points"
        options={POINTS}
        value={card.points}
        onChange={(points) => setField(id, 'points', points)}
      />
      <div className="actions">
        <button aria-label="Move up" onClick={() => moveBy(-1)}>
          ↑
        </button>
        <button aria-label="Move down" onClick={() => moveBy(1)}>
          ↓
        </button>
        <button className="danger" onClick={() => deleteCard(id)}>
          Delete
        </button>
        <button onClick={() => select(undefined)}>Close</button>
      </div>
    </>
  );
}
