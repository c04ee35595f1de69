import { request, type Operation } from '../../../api/request.js';

/** Runs a mutation whose payload is aliased `outcome`. */
export async function mutate<Outcome, Input>(
  operation: Operation<{ outcome: Outcome }, { input: Input }>,
  input: NoInfer<Input>,
): Promise<Outcome> {
  return (await request(operation, { input })).outcome;
}
