import type { ReactNode } from 'react';
import { useViewer } from '../../../api/session.js';
import { LinkButton, PageHeader, Tabs } from '../../../kit/index.js';
import { AddLicence } from './licence-actions.js';
import { Neighbours } from './neighbours.js';
import { Register } from './register.js';

export default function LicencesPage(): ReactNode {
  const { can, isAdministration } = useViewer();
  return (
    <>
      <PageHeader
        title="Licences"
        summary="Who holds which frequencies, where and when."
        actions={
          isAdministration &&
          can('WRITE') && (
            <>
              <LinkButton to="/licences/import">Import</LinkButton>
              <AddLicence />
            </>
          )
        }
      />
      <Tabs
        label="Licences"
        tabs={[
          { id: 'register', label: 'Register', content: <Register /> },
          { id: 'neighbours', label: 'Who is across the border?', content: <Neighbours /> },
        ]}
      />
    </>
  );
}
