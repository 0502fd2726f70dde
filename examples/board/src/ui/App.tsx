import { useStore } from '../state/store.ts';
import { sessionStore } from '../state/stores.ts';
import { CardEditor } from './CardEditor.tsx';
import { CardList } from './CardList.tsx';
import { Columns } from './Columns.tsx';
import { Header } from './Header.tsx';
import { Banner, Damaged, Loading } from './notices.tsx';
import { Timings } from './Timings.tsx';

export function App() {
  const phase = useStore(sessionStore, (session) => session.phase);
  return (
    <>
      <Header />
      <Banner />
      {phase === 'loading' && <Loading />}
      {phase === 'damaged' && <Damaged />}
      {phase === 'ready' && (
        <main className="board">
          <Columns />
          <CardEditor />
          <CardList />
          <Timings />
        </main>
      )}
    </>
  );
}
