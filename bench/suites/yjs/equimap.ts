import { ValueMap } from 'equimap';
import { ValueList } from 'equimap/list';
import { bind } from 'equimap/yjs';
import * as Y from 'yjs';
import { followerOf } from './documents.js';
import type { Row, Sharing } from './suite.js';

const tableOf = (rows: Row[]) => ({ rows: ValueMap.from(rows.map((row) => [row.id, row])) });

/** A document that has been filled by an edit, as a large one is. */
function filled<State>(initial: State, state: State) {
  const doc = new Y.Doc();
  const shared = bind(doc, 'state', { initial });
  shared.setState(state);
  shared.clearHistory();
  return { doc, shared };
}

function pair<State>(initial: State, state: State) {
  const { doc, shared } = filled(initial, state);
  return [shared, bind(followerOf(doc), 'state', { initial })];
}

export default {
  table(rows) {
    const [here, there] = pair(tableOf([]), tableOf(rows));
    return (id, points) => {
      here.update((draft) => void (draft.rows.get(id)!.points = points));
      return there.getState().rows.get(id)!.points;
    };
  },
  list(rows) {
    const [here, there] = pair({ rows: ValueList.empty<Row>() }, { rows: ValueList.from(rows) });
    return (from, to) => {
      here.update((draft) => void draft.rows.move(from, to));
      return there.getState().rows.get(to)!.id;
    };
  },
  saved(rows) {
    const initial = tableOf([]);
    const update = Y.encodeStateAsUpdate(filled(initial, tableOf(rows)).doc);
    return {
      load() {
        const doc = new Y.Doc();
        Y.applyUpdate(doc, update);
        return { bind: () => bind(doc, 'state', { initial }).getState().rows.size };
      },
    };
  },
} satisfies Sharing;
