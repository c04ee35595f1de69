import { expect, it } from 'vitest';
import { withSmtpDefaults } from '../../src/platform/mail/transport.js';

it.each([
  ['smtp://hub:secret@mail.example:587', 'true'],
  ['smtp://hub:secret@mail.example:587?requireTLS=false', 'false'],
  ['smtp://hub:secret@127.0.0.1:587', 'false'],
  ['smtp://mail.example:25', 'false'],
])('lets a password leave the host only under TLS: %s', (url, requireTLS) => {
  expect(withSmtpDefaults(url).searchParams.get('requireTLS')).toBe(requireTLS);
});
