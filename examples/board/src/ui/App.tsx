import { useStore } from '../state/store';
import { sessionStore } from '../state/stores';
import { CardEditor } from './CardEditor';
import { CardList } from './CardList';
import { Columns } from './Columns';
import { Header } from './Header';
import { Timings } from './Timings';

export function App() {
  const isOpen = useStore(sessionStore, ({ role }) => role !== 'opening');
  return (
    <>
      <Header />
      {isOpen && (
        <main>
          <Columns />
          <CardEditor />
          <CardList />
          <Timings />
        </main>
      )}
    </>
  );
}
