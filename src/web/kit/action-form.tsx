import { useEffect, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { v4 as newKey } from 'uuid';
import { Notice } from './badge.js';
import { Button, type Variant } from './button.js';
import { FormErrors, placeErrors, type PlacedErrors } from './form-errors.js';
import { FormValues } from './form-values.js';
import { useSubmit, type Payload, type Problem } from './use-submit.js';

export interface ActionFormProps<Outcome extends Payload> {
  /** Runs the mutation and returns its payload. */
  submit: (values: FormValues) => Promise<Outcome>;
  submitLabel: string;
  variant?: Variant;
  onDone?: (outcome: Outcome) => void;
  onCancel?: () => void;
  /** False where the form changes nothing that is on screen. */
  refresh?: boolean;
  /** More buttons. */
  footer?: ReactNode;
  children?: ReactNode;
}

/** What the browser itself can tell: a required field is blank, or a date is half typed. */
function browserProblems(form: HTMLFormElement): Problem[] {
  return [...form.querySelectorAll<HTMLInputElement>(':is(input, select, textarea):invalid')].map((control) => ({
    path: control.name.split('.'),
    message: control.validity.valueMissing ? 'Fill this in.' : control.validationMessage,
  }));
}

/** A field's `name` is its path in the mutation's input, such as `location.latitude`, and its errors show there. */
export function ActionForm<Outcome extends Payload>(props: ActionFormProps<Outcome>): ReactNode {
  const { submit, submitLabel, variant = 'primary', onDone, onCancel, refresh, footer, children } = props;
  const form = useRef<HTMLFormElement>(null);
  const [idempotencyKey, setIdempotencyKey] = useState(() => newKey());
  const [placed, setPlaced] = useState<PlacedErrors>({});
  const { send, isBusy, errors } = useSubmit({ refresh });

  useLayoutEffect(() => {
    const fields = [...(form.current?.querySelectorAll<HTMLElement>('[data-field]') ?? [])];
    setPlaced(
      placeErrors(
        errors,
        fields.map(({ dataset }) => dataset.field ?? ''),
      ),
    );
  }, [errors]);

  useEffect(() => {
    const invalid = [...(form.current?.querySelectorAll<HTMLElement>('[aria-invalid=true]') ?? [])];
    for (const control of invalid) control.closest('details')?.setAttribute('open', '');
    invalid[0]?.focus();
  }, [placed]);

  async function run(element: HTMLFormElement): Promise<Outcome> {
    const userErrors = browserProblems(element);
    if (userErrors.length > 0) return { userErrors } as Outcome;
    return submit(new FormValues(new FormData(element), idempotencyKey));
  }

  function finish(outcome: Outcome): void {
    setIdempotencyKey(newKey());
    onDone?.(outcome);
  }

  return (
    <form
      ref={form}
      className="form"
      data-sending={isBusy}
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        const element = event.currentTarget;
        void send(() => run(element), finish);
      }}
    >
      <FormErrors value={placed}>{children}</FormErrors>
      {errors.length > 0 && (
        <Notice tone="bad">
          {(placed[''] ?? ['Check what is marked above, and try again.']).map((message, index) => (
            <p key={index}>{message}</p>
          ))}
        </Notice>
      )}
      <div className="row form-buttons">
        <Button type="submit" variant={variant} aria-disabled={isBusy}>
          {submitLabel}
        </Button>
        {onCancel && <Button onClick={onCancel}>Cancel</Button>}
        {footer}
      </div>
    </form>
  );
}
