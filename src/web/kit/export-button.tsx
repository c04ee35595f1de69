import type { ReactNode } from 'react';
import { MutationButton } from './button.js';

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
