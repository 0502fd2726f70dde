import { useEntry } from 'equimap/react';
import { POINTS, PRIORITIES, TEAMS } from '../model/board';
import { setField } from '../state/actions';
import { useStore } from '../state/store';
import { selectionStore } from '../state/stores';
import { watchedCards } from '../state/views';
import { Choice, Text } from './fields';

export function CardEditor() {
  const id = useStore(selectionStore, (selected) => selected);
  return (
    <section className="panel editor" aria-label="Editor">
      {id === undefined ? <h2>Pick a card to edit it</h2> : <Fields key={id} id={id} />}
      <p className="hint">
        To move a card, drag it, or click it and press Shift with an arrow key.
      </p>
    </section>
  );
}

function Fields({ id }: { id: number }) {
  const card = useEntry(watchedCards, id)!;
  return (
    <>
      <header>
        <h2>Card #{id}</h2>
        <span className="status" data-status={card.status}>
          {card.status}
        </span>
      </header>
      <Text label="Title" value={card.title} onChange={(title) => setField(id, 'title', title)} />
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
    </>
  );
}
