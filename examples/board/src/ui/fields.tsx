import { useState } from 'react';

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

  return (
    <label>
      {label}
      <input
        value={draft ?? value}
        onChange={(event) => setDraft(event.target.value)}
        onBlur={finish}
        onKeyDown={({ key, currentTarget }) => {
          if (key === 'Enter') currentTarget.blur();
          if (key === 'Escape') setDraft(undefined);
        }}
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
