import { ValueMap } from 'equimap';
import { serializableCheck, UndoHistory } from 'equimap/store';
import { same } from './support/assert.js';

export default {
  'a step is undone and redone'() {
    const undone = UndoHistory.of('a').push('b').undo();
    same([undone.present, undone.redo().present], ['a', 'b']);
  },
  "Redux's check passes a collection, and not a function"() {
    same(
      [ValueMap.empty(), () => {}].map((value) => serializableCheck.isSerializable(value)),
      [true, false],
    );
  },
};
