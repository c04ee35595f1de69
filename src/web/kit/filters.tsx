import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Checkbox, SelectField, TextField, type Options } from './fields.js';
import { useUrlState } from './url-state.js';

interface FilterProps {
  /** The parameter of the address that holds it. */
  name: string;
  label: string;
}

const TYPING_PAUSE_MS = 250;

export function Filters({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="filters" role="group" aria-label="Filters">
      {children}
    </div>
  );
}

export function SelectFilter({
  blank = 'Any',
  ...props
}: FilterProps & { options: Options; blank?: string }): ReactNode {
  const url = useUrlState();
  return (
    <SelectField
      {...props}
      blank={blank}
      value={url.get(props.name) ?? ''}
      onChange={(event) => url.set({ [props.name]: event.target.value })}
    />
  );
}

export function DateFilter(props: FilterProps): ReactNode {
  const url = useUrlState();
  return (
    <TextField
      {...props}
      type="date"
      defaultValue={url.get(props.name) ?? ''}
      onChange={(event) => url.set({ [props.name]: event.target.value })}
    />
  );
}

/** Ticked, the parameter is `yes`. */
export function ToggleFilter(props: FilterProps): ReactNode {
  const url = useUrlState();
  return (
    <Checkbox
      {...props}
      checked={url.get(props.name) !== null}
      onChange={(event) => url.set({ [props.name]: event.target.checked ? 'yes' : null })}
    />
  );
}

export function SearchFilter(props: FilterProps & { placeholder?: string }): ReactNode {
  const url = useUrlState();
  const [typed, setTyped] = useState<string | null>(null);
  const timer = useRef<number>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);

  function commit(text: string): void {
    clearTimeout(timer.current);
    if (text !== (url.get(props.name) ?? '')) url.set({ [props.name]: text });
  }

  return (
    <TextField
      {...props}
      type="search"
      value={typed ?? url.get(props.name) ?? ''}
      onChange={({ target: { value } }) => {
        setTyped(value);
        clearTimeout(timer.current);
        timer.current = window.setTimeout(() => commit(value), TYPING_PAUSE_MS);
      }}
      onBlur={({ target: { value } }) => {
        commit(value);
        setTyped(null);
      }}
    />
  );
}
