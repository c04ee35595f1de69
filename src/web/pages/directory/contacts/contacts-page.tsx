import type { ReactNode } from 'react';
import { useViewer } from '../../../api/session.js';
import { LinkButton, PageHeader, Tabs } from '../../../kit/index.js';
import { Exchange } from '../editions/exchange.js';
import { Consent } from './consent.js';
import { AddContact } from './contact-actions.js';
import { Directory } from './directory.js';

export default function ContactsPage(): ReactNode {
  const { can, isAdministration } = useViewer();
  return (
    <>
      <PageHeader
        title="Contacts"
        summary="Whom to reach on each side. Another licensee’s people show only with its consent."
        actions={
          can('WRITE') && (
            <>
              <LinkButton to="/contacts/import">Import</LinkButton>
              <AddContact />
            </>
          )
        }
      />
      <Tabs
        label="Contacts"
        tabs={[
          { id: 'directory', label: 'Directory', content: <Directory /> },
          { id: 'consent', label: 'Consent and upkeep', content: <Consent /> },
          ...(isAdministration ? [{ id: 'editions', label: 'Editions', content: <Exchange /> }] : []),
        ]}
      />
    </>
  );
}
