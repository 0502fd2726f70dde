import { VectorEditor } from '../../vector/editor.js';
import type { Vector } from '../../vector/node.js';
import { draftBusy, draftFinished } from '../core/draft.js';

/** What a list's draft holds: an editor, and whether it may be used. */
export class ListTransient {
  private editor: VectorEditor | undefined;
  private isBusy = false;

  constructor(root: Vector) {
    this.editor = new VectorEditor(root);
  }

  get readable(): VectorEditor {
    if (this.editor === undefined) throw draftFinished();
    return this.editor;
  }

  get writable(): VectorEditor {
    if (this.isBusy) throw draftBusy();
    return this.readable;
  }

  /** Runs a caller's code, during which the draft can be read but not changed. */
  hold<R>(task: (editor: VectorEditor) => R): R {
    const editor = this.writable;
    this.isBusy = true;
    try {
      return task(editor);
    } finally {
      this.isBusy = false;
    }
  }

  /** Goes on from what `change` makes of the items so far. If it throws, nothing changes. */
  advance(change: (root: Vector) => Vector): void {
    this.editor = new VectorEditor(this.hold((editor) => change(editor.commit())));
  }

  close(): void {
    this.editor = undefined;
  }
}
