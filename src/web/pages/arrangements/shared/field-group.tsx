import { use, useId, type ReactNode } from 'react';
import { FormErrors } from '../../../kit/form-errors.js';
import type { FieldProps } from '../../../kit/index.js';
import './shared.css';

/** Controls that make up one value. It shows the errors that belong to none of them alone. */
export function FieldGroup({ name, label, hint, children }: FieldProps & { children: ReactNode }): ReactNode {
  const notesId = useId();
  const errors = use(FormErrors)[name];
  return (
    <fieldset
      className="field field-group"
      data-field={name}
      tabIndex={errors && -1}
      aria-invalid={errors && true}
      aria-describedby={notesId}
    >
      <legend>{label}</legend>
      <div id={notesId} className="field-notes">
        {errors?.map((message, index) => (
          <p key={index} className="field-error">
            {message}
          </p>
        ))}
        {hint && <div className="hint">{hint}</div>}
      </div>
      {children}
    </fieldset>
  );
}
