import type { ComponentProps, ReactNode } from 'react';
import { Link, type LinkProps } from 'react-router';
import { useSubmit, type Payload } from './use-submit.js';

export type Variant = 'plain' | 'primary' | 'danger' | 'quiet';

type ButtonProps = ComponentProps<'button'> & { variant?: Variant };

export function Button({ variant = 'plain', className = '', ...rest }: ButtonProps): ReactNode {
  return <button type="button" className={`button ${variant} ${className}`} {...rest} />;
}

export function LinkButton({ variant = 'plain', ...rest }: LinkProps & { variant?: Variant }): ReactNode {
  return <Link className={`button ${variant}`} {...rest} />;
}

/** A change that needs no form. A refusal shows beside the button. */
export function MutationButton({
  run,
  refresh,
  ...rest
}: ButtonProps & { run: () => Promise<Payload>; refresh?: boolean }): ReactNode {
  const { send, isBusy, errors } = useSubmit({ refresh });
  return (
    <>
      <Button aria-disabled={isBusy} onClick={() => void send(run)} {...rest} />
      {errors.length > 0 && (
        <span className="field-error" role="alert">
          {errors.map(({ message }) => message).join(' ')}
        </span>
      )}
    </>
  );
}
