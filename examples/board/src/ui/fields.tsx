import { useState, type ChangeEvent, type KeyboardEvent } from 'react';
import { flushSync } from 'react-dom';
import { focusColumns } from './focus.ts';

interface Props<T> {
  label: string;
  value: T;
  onChange(value: T): void;
}

/** Text that changes on Enter or on leaving, so that a new title is one step to undo. */
export function Text({ label, value, onChange }: Props<string>) {
  const [draft, setDraft] = useState<string>();

  function finish(): void {
    const text = draft?.trim();
    setDraft(undefined);
    if (text && text !== value) onChange(text);
  }

  function onType({ target, nativeEvent }: ChangeEvent<HTMLInputElement>): void {
    // The browser's own undo reaches back to typing that has long been saved.
    const isStaleUndo =
      draft === undefined && (nativeEvent as InputEvent).inputType?.startsWith('history');
    if (!isStaleUndo) setDraft(target.value);
  }

  function onKeyDown(event: KeyboardEvent): void {
    // These keys belong to an input method. Safari marks its last one only by the code.
    if (event.nativeEvent.isComposing || event.keyCode === 229) return;
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    event.preventDefault();
    if (event.key === 'Escape') flushSync(() => setDraft(undefined));
    focusColumns();
  }

  return (
    <label>
      {label}
      <input
        value={draft ?? value}
        data-typing={draft !== undefined}
        enterKeyHint="done"
        onChange={onType}
        onBlur={finish}
        onKeyDown={onKeyDown}
      />
    </label>
  );
}

export function Choice<T extends string | number>(props: Props<T> & { options: readonly T[] }) {
  const { label, options, value, onChange } = props;
  return (
    <label>
      {label}
      <select value={value} onChange={(event) => onChange(options[event.target.selectedIndex])}>
        {options.map((option) => (
          <option key={option}>{option}</option>
        ))}
      </select>
    </label>
  );
}
