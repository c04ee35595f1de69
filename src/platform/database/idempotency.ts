import { createHash } from 'node:crypto';
import { v7 as newId } from 'uuid';
import { Problems, refuse } from '../api/refusal.js';
import type { Write } from './write.js';

const PATH = ['input', 'idempotencyKey'];

/**
 * Runs `create` with a new id and returns that id. A repeat by the same organisation with the same key runs nothing
 * and returns the first id; one that arrives while the first is under way waits for it.
 */
export async function createOnce(
  write: Write,
  operation: string,
  input: { idempotencyKey?: string | null },
  create: (id: string) => Promise<unknown>,
): Promise<string> {
  const resultId = newId();
  if (input.idempotencyKey != null && write.viewer) {
    const problems = new Problems();
    const key = problems.requiredText(PATH, input.idempotencyKey, 200);
    problems.throwIfAny();
    const identity = { organisationId: write.viewer.organisation.id, operation, key };
    // GraphQL orders an input's fields as the schema does, so equal inputs give equal text.
    const inputText = JSON.stringify(input, (_, value: unknown) => value ?? undefined);
    const inputHash = createHash('sha256').update(inputText).digest('hex');
    const records = write.db.idempotencyRecord;
    const { count } = await records.createMany({ data: [{ ...identity, inputHash, resultId }], skipDuplicates: true });
    if (count === 0) {
      const first = await records.findUniqueOrThrow({ where: { organisationId_operation_key: identity } });
      if (first.inputHash === inputHash) return first.resultId;
      refuse('CONFLICT', 'This idempotency key was used before with a different input. Use a new key.', PATH);
    }
  }
  await create(resultId);
  return resultId;
}
