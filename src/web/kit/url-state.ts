import { useSearchParams } from 'react-router';

interface UrlState {
  get: (name: string) => string | null;
  /** Null unless the value is one of the keys of `allowed`, since anyone can edit an address. */
  oneOf: <Value extends string>(name: string, allowed: Readonly<Record<Value, unknown>>) => Value | null;
  /** Null or '' removes a parameter. Any change leads back to the first page of a list. */
  set: (changes: Record<string, string | null>) => void;
}

/** State that belongs in the address, so that the view can be shared. */
export function useUrlState(): UrlState {
  const [params, setParams] = useSearchParams();
  return {
    get: (name) => params.get(name) || null,
    oneOf: <Value extends string>(name: string, allowed: object) => {
      const value = params.get(name);
      return value !== null && Object.hasOwn(allowed, value) ? (value as Value) : null;
    },
    set(changes) {
      const next = new URLSearchParams(location.search);
      for (const name of [...next.keys()].filter((key) => /after$/i.test(key))) next.delete(name);
      for (const [name, value] of Object.entries(changes)) {
        if (value) next.set(name, value);
        else next.delete(name);
      }
      // Without `flushSync`, a control shows its old value until the whole page has caught up.
      setParams(next, { replace: true, preventScrollReset: true, flushSync: true });
    },
  };
}
