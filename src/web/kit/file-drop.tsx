import { useState, type ReactNode } from 'react';
import { Field, type FieldProps } from './fields.js';
import { formatBytes } from './format.js';

interface FileDropProps extends FieldProps {
  accept?: string;
  multiple?: boolean;
  /** For acting at once, with `readUpload`. Inside a form, `values.upload(name)` is enough. */
  onFiles?: (files: File[]) => void;
}

/** The browser's own file input covers the area, so dropping, clicking and the keyboard all work. */
export function FileDrop({ accept, multiple, onFiles, ...field }: FileDropProps): ReactNode {
  const [chosen, setChosen] = useState<File[]>([]);
  const [isOver, setOver] = useState(false);
  return (
    <Field {...field}>
      {(control) => (
        <div className="file-drop" data-over={isOver}>
          <input
            type="file"
            {...{ ...control, accept, multiple }}
            onDragEnter={() => setOver(true)}
            onDragLeave={() => setOver(false)}
            onDrop={() => setOver(false)}
            onChange={(event) => {
              const files = [...(event.target.files ?? [])];
              setChosen(files);
              if (files.length > 0) onFiles?.(files);
            }}
          />
          {chosen.map(({ name, size }) => (
            <strong key={name}>
              {name} ({formatBytes(size)})
            </strong>
          ))}
          <span>
            {chosen.length > 0 ? 'Drop or choose another' : `Drop ${multiple ? 'files' : 'a file'} here, or choose`}
          </span>
        </div>
      )}
    </Field>
  );
}
