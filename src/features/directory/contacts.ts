import { z } from 'zod';
import { InputError } from '../../base/input-error.js';
import type { CreateContactInput } from '../../generated/graphql.js';
import type { Contact } from '../../generated/prisma/client.js';
import type { Context } from '../../platform/api/context.js';
import { Problems } from '../../platform/api/refusal.js';
import { transact } from '../../platform/database/write.js';

export function readEmail(text: string): string {
  const address = text.trim();
  if (z.email().max(254).safeParse(address).success) return address;
  throw new InputError('This is not a mail address. Give one such as noc@operator.example.');
}

export function createContact(context: Context, organisationId: string, input: CreateContactInput): Promise<Contact> {
  const problems = new Problems();
  const name = problems.text(['input', 'name'], input.name, 200);
  const emails = (input.emails ?? []).flatMap(
    (text, index) => problems.attempt(['input', 'emails', index], () => readEmail(text)) ?? [],
  );
  if (!input.emails?.length) problems.add('REQUIRED', 'Give an address.', ['input', 'emails']);
  problems.throwIfAny();
  return transact(context, async (write) => {
    const contact = await write.db.contact.create({
      data: {
        organisationId,
        kind: input.kind,
        name,
        emails,
        purposes: input.purposes ?? [],
        bands: input.bands ?? [],
      },
    });
    write.audit('contact.created', 'Contact', contact.id, { organisationId });
    return contact;
  });
}
