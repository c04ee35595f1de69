import { useState, type ReactNode } from 'react';
import { MutationButton, type FormValues } from '../../../kit/index.js';

/** Holds the version that the form was opened on, so that a reload behind it cannot hide someone else's change. */
export function OpenedVersion({ version }: { version: number }): ReactNode {
  const [opened] = useState(version);
  return <input type="hidden" name="expectedVersion" value={opened} />;
}

/** A field that holds several values, parted by commas, semicolons or line breaks. */
export function listIn(values: FormValues, name: string): string[] {
  return values
    .text(name)
    .split(/[,;\n]/)
    .map((each) => each.trim())
    .filter(Boolean);
}

export function Lines({ items }: { items: readonly ReactNode[] }): ReactNode {
  if (items.length === 0) return null;
  return (
    <ul className="plain-list">
      {items.map((item, index) => (
        <li key={index}>{item}</li>
      ))}
    </ul>
  );
}

export function Difference({
  label,
  before,
  after,
}: {
  label: string;
  before?: string | null;
  after?: string | null;
}): ReactNode {
  return (
    <>
      {label}: <del>{before || 'none'}</del> → <ins>{after || 'none'}</ins>
    </>
  );
}

interface ExportedFile {
  fileName: string;
  mediaType: string;
  contentBase64: string;
}

export function ExportButton({
  fetchFile,
  children,
}: {
  fetchFile: () => Promise<ExportedFile>;
  children: ReactNode;
}): ReactNode {
  async function save(): Promise<{ userErrors: [] }> {
    const { fileName, mediaType, contentBase64 } = await fetchFile();
    const bytes = Uint8Array.from(atob(contentBase64), (character) => character.charCodeAt(0));
    const href = URL.createObjectURL(new Blob([bytes], { type: mediaType }));
    Object.assign(document.createElement('a'), { href, download: fileName }).click();
    // Some browsers read the address only after the click has returned.
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    return { userErrors: [] };
  }
  return (
    <MutationButton run={save} refresh={false}>
      {children}
    </MutationButton>
  );
}
