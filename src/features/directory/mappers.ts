import type { ApiKey, Contact, Licence, User } from '../../generated/prisma/client.js';
import type { Viewer } from '../../platform/access/viewer.js';
import type { Connection } from '../../platform/api/connection.js';

export type ViewerMapper = Viewer;
export type OrganisationMapper = Viewer['organisation'];
export type OrganisationConnectionMapper = Connection<OrganisationMapper>;
export type LicenceMapper = Licence;
export type LicenceConnectionMapper = Connection<Licence>;
export type ContactMapper = Contact;
export type ContactConnectionMapper = Connection<Contact>;
export type ApiKeyMapper = ApiKey;
export type ApiKeyConnectionMapper = Connection<ApiKey>;
export type UserMapper = User;
export type UserConnectionMapper = Connection<User>;
