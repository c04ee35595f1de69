import { use, useId, type ComponentProps, type ReactNode } from 'react';
import { FormErrors } from './form-errors.js';

export interface FieldProps {
  /** The path in the mutation's input, without `input`. */
  name: string;
  label: string;
  hint?: ReactNode;
}

/** Labels by value, or a list of pairs where the order of numeric values matters. */
export type Options = Readonly<Record<string, string>> | readonly (readonly [value: string, label: string])[];

function optionsOf(options: Options): (readonly [string, string])[] {
  return Array.isArray(options) ? (options as [string, string][]) : Object.entries(options as Record<string, string>);
}

interface ControlProps {
  id: string;
  name: string;
  'aria-invalid': boolean;
  'aria-describedby': string;
}

function useField(name: string, hint: ReactNode): { control: ControlProps; notes: ReactNode } {
  const id = useId();
  const errors = use(FormErrors)[name];
  const notes = (
    <div id={`${id}-notes`} className="field-notes">
      {errors?.map((message, index) => (
        <p key={index} className="field-error">
          {message}
        </p>
      ))}
      {hint && <div className="hint">{hint}</div>}
    </div>
  );
  return { control: { id, name, 'aria-invalid': Boolean(errors), 'aria-describedby': `${id}-notes` }, notes };
}

/** The label, hint and errors around any control. */
export function Field(
  props: FieldProps & { required?: boolean; children: (control: ControlProps) => ReactNode },
): ReactNode {
  const { name, label, hint, required, children } = props;
  const { control, notes } = useField(name, hint);
  return (
    <div className="field" data-field={name}>
      <label htmlFor={control.id} className={required ? 'required' : undefined}>
        {label}
      </label>
      {children(control)}
      {notes}
    </div>
  );
}

/** Also for dates, with `type="date"`. Like every field it takes `defaultValue`, or `value` and `onChange`. */
export function TextField({ name, label, hint, ...rest }: FieldProps & ComponentProps<'input'>): ReactNode {
  return (
    <Field {...{ name, label, hint }} required={rest.required}>
      {(control) => <input {...control} {...rest} />}
    </Field>
  );
}

/** A phone's number pad has no minus, so a `signed` field gets the full keyboard. */
export function NumberField({
  signed,
  ...rest
}: FieldProps & ComponentProps<'input'> & { signed?: boolean }): ReactNode {
  return <TextField inputMode={signed ? 'text' : 'decimal'} autoComplete="off" {...rest} />;
}

export function TextArea({ name, label, hint, ...rest }: FieldProps & ComponentProps<'textarea'>): ReactNode {
  return (
    <Field {...{ name, label, hint }} required={rest.required}>
      {(control) => <textarea rows={3} {...control} {...rest} />}
    </Field>
  );
}

/** `blank` labels a first option whose value is ''. */
export function SelectField(
  props: FieldProps & ComponentProps<'select'> & { options: Options; blank?: string },
): ReactNode {
  const { name, label, hint, options, blank, ...rest } = props;
  return (
    <Field {...{ name, label, hint }} required={rest.required}>
      {(control) => (
        <select {...control} {...rest}>
          {blank !== undefined && <option value="">{blank}</option>}
          {optionsOf(options).map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function Checkbox({ name, label, hint, ...rest }: FieldProps & ComponentProps<'input'>): ReactNode {
  const { control, notes } = useField(name, hint);
  return (
    <div className="field" data-field={name}>
      <label className="choice">
        <input type="checkbox" {...control} {...rest} />
        {label}
      </label>
      {notes}
    </div>
  );
}

/** Read it with `values.all(name)`. */
export function CheckboxGroup(props: FieldProps & { options: Options; defaultValues?: readonly string[] }): ReactNode {
  const { name, label, hint, options, defaultValues = [] } = props;
  const { control, notes } = useField(name, hint);
  return (
    <fieldset className="field" data-field={name}>
      <legend>{label}</legend>
      <div className="choices">
        {optionsOf(options).map(([value, text]) => (
          <label key={value} className="choice">
            <input
              type="checkbox"
              {...control}
              id={undefined}
              value={value}
              defaultChecked={defaultValues.includes(value)}
            />
            {text}
          </label>
        ))}
      </div>
      {notes}
    </fieldset>
  );
}

/** Controls that make up one value. It shows the errors that belong to none of them alone. */
export function FieldGroup({ name, label, hint, children }: FieldProps & { children: ReactNode }): ReactNode {
  const { control, notes } = useField(name, hint);
  const isInvalid = control['aria-invalid'];
  return (
    <fieldset
      className="field field-group"
      data-field={name}
      tabIndex={isInvalid ? -1 : undefined}
      aria-invalid={isInvalid || undefined}
      aria-describedby={control['aria-describedby']}
    >
      <legend>{label}</legend>
      {notes}
      {children}
    </fieldset>
  );
}
