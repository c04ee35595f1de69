import { useId, type KeyboardEvent, type ReactNode } from 'react';
import { useUrlState } from './url-state.js';

export interface Tab {
  id: string;
  label: string;
  count?: number;
  content: ReactNode;
}

/** The open tab stands in the address as `param`. Only its content is rendered. */
export function Tabs({ label, tabs, param = 'tab' }: { label: string; tabs: Tab[]; param?: string }): ReactNode {
  const url = useUrlState();
  const prefix = useId();
  const open = tabs.find(({ id }) => id === url.get(param)) ?? tabs[0];
  if (!open) return null;

  function move({ key }: KeyboardEvent, from: number): void {
    const index = { ArrowLeft: from - 1, ArrowRight: (from + 1) % tabs.length, Home: 0, End: -1 }[key];
    const tab = index === undefined ? undefined : tabs.at(index);
    if (!tab) return;
    url.set({ [param]: tab.id });
    document.getElementById(prefix + tab.id)?.focus();
  }

  return (
    <div className="stack">
      <div className="tabs" role="tablist" aria-label={label}>
        {tabs.map((tab, index) => (
          <button
            key={tab.id}
            id={prefix + tab.id}
            type="button"
            role="tab"
            aria-selected={tab === open}
            tabIndex={tab === open ? 0 : -1}
            onClick={() => url.set({ [param]: tab.id })}
            onKeyDown={(event) => move(event, index)}
          >
            {tab.label} {tab.count !== undefined && <span className="count">{tab.count}</span>}
          </button>
        ))}
      </div>
      <div key={open.id} className="stack" role="tabpanel" aria-labelledby={prefix + open.id}>
        {open.content}
      </div>
    </div>
  );
}
