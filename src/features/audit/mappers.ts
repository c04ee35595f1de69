import type { AuditEntry } from '../../generated/prisma/client.js';
import type { Connection } from '../../platform/api/connection.js';

export type AuditEntryMapper = AuditEntry;
export type AuditEntryConnectionMapper = Connection<AuditEntry>;
