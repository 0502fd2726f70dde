import { diff, ValueMap } from 'equimap';
import { produce } from 'equimap/nested';
import { EMPTY, STATUSES, type Board, type Place, type Status } from './board.ts';

let last = { columns: EMPTY.columns, statuses: ValueMap.empty<number, Status>() };

/** The column that each card is in. Like a view, it reads only what changed since the last call. */
export function statusesOf({ columns }: Board): ValueMap<number, Status> {
  if (columns === last.columns) return last.statuses;
  const splices = STATUSES.flatMap((status) =>
    diff(last.columns[status], columns[status]).map((splice) => ({ ...splice, status })),
  );
  const statuses = produce(last.statuses, (draft) => {
    for (const { before } of splices) for (const id of before) draft.delete(id);
    for (const { after, status } of splices) for (const id of after) draft.set(id, status);
  });
  last = { columns, statuses };
  return statuses;
}

/** Where a card is, unless it has been deleted. This searches its column. */
export function placeOf(board: Board, id: number): Place | undefined {
  const status = statusesOf(board).get(id);
  return status && { status, index: board.columns[status].indexOf(id) };
}
