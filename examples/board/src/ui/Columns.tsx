import { STATUSES } from '../model/board';
import { Column } from './Column';
import { useMoves } from './use-moves';

export function Columns() {
  const moves = useMoves();
  return (
    <div className="columns">
      {STATUSES.map((status) => (
        <Column key={status} status={status} moves={moves} />
      ))}
    </div>
  );
}
