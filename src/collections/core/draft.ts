// What the drafts of every kind have in common.

import { checkFunction } from '../../equiv/core/errors.js';

/** Runs `edit` on a draft, and ends the draft whatever happens. */
export function withDraft<C, D extends { done(): C; readonly transient: { close(): void } }>(
  draft: D,
  edit: (draft: D) => unknown,
): C {
  checkFunction(edit);
  try {
    if (edit(draft) instanceof Promise) {
      throw new TypeError('edit cannot wait for an async callback. Use toDraft() and done().');
    }
    return draft.done();
  } finally {
    draft.transient.close();
  }
}

export function draftFinished(): TypeError {
  return new TypeError('This draft is finished. Use the collection it gave, or make a new draft.');
}

export function draftBusy(): TypeError {
  return new TypeError('A draft cannot change inside its own update. Change it afterwards.');
}
