import { useState, type ChangeEvent } from 'react';
import { v4 as newKey } from 'uuid';

type Texts = Record<string, string>;

interface Binding {
  name: string;
  value: string;
  onChange: (event: ChangeEvent<HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement>) => void;
}

/** What has been typed, by field name. */
export interface Draft {
  get: (name: string) => string;
  set: (name: string, text: string) => void;
  /** The props of a field that this draft holds. */
  bind: (name: string) => Binding;
  /** Whether any field whose name starts so has been filled in. */
  has: (...prefixes: string[]) => boolean;
  wasRestored: boolean;
  discard: () => void;
}

function blank(): Texts {
  const localNow = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
  return {
    idempotencyKey: newKey(),
    observedAt: localNow,
    kind: 'INTERFERENCE',
    severity: 'NORMAL',
    'measurements.0.unit': 'DBUVM',
  };
}

/** Storage may be full or switched off. The form then still works, and only a reload loses it. */
function withStorage<Result>(action: (storage: Storage) => Result): Result | null {
  try {
    return action(localStorage);
  } catch {
    return null;
  }
}

/** Kept on the device with its idempotency key, so that a lost answer and a reload cannot file it twice. */
export function useDraft(organisationId: string): Draft {
  const storageKey = `borderband.report-draft.${organisationId}`;
  const [stored, setStored] = useState(() =>
    withStorage((storage) => JSON.parse(storage.getItem(storageKey) ?? 'null') as Texts | null),
  );
  const [texts, setTexts] = useState(() => ({ ...blank(), ...stored }));
  const get = (name: string): string => texts[name] ?? '';
  const set = (name: string, text: string): void =>
    setTexts((before) => {
      const after = { ...before, [name]: text };
      withStorage((storage) => storage.setItem(storageKey, JSON.stringify(after)));
      return after;
    });
  return {
    get,
    set,
    bind: (name) => ({ name, value: get(name), onChange: ({ target }) => set(name, target.value) }),
    has: (...prefixes) =>
      Object.entries(texts).some(([name, text]) => text && prefixes.some((start) => name.startsWith(start))),
    wasRestored: stored !== null,
    discard() {
      withStorage((storage) => storage.removeItem(storageKey));
      setStored(null);
      setTexts(blank());
    },
  };
}
