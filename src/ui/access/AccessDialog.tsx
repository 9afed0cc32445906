import { useState } from 'react';
import type { AccessListAnswer } from '../../contract/parts/answers';
import { type AccessList, accessListSchema } from '../../model/asset';
import { readAs } from '../../model/lenient';
import { ask } from '../client/request';
import { Hint } from '../kit/controls/arrange';
import { Dialog, openDialog } from '../kit/controls/Dialog';
import { Select, TextInput } from '../kit/controls/inputs';
import { RowsEditor } from '../kit/controls/RowsEditor';
import { reportFailure } from '../kit/controls/toasts';

type Entry = AccessList['RoleTrusteeAccessControlEntries'][number];

interface Props {
  collection: 'Streams' | 'Assets';
  path: { namespace: string; id: string };
  initial: Entry[];
}

function AccessDialog({ collection, path, initial }: Props) {
  const [entries, setEntries] = useState(initial);
  const run = () =>
    ask(`PUT ${collection}/:id/AccessControl`, {
      path,
      body: { RoleTrusteeAccessControlEntries: entries.filter(({ Trustee }) => Trustee.ObjectId.trim()) },
    });
  return (
    <Dialog title={`Who may read ${path.id}`} action={{ label: 'Save', run }}>
      <RowsEditor<Entry>
        caption={entries.length ? 'Only roles that are allowed, and not denied' : 'Every role'}
        noun="role"
        headings={['Role', 'Reading']}
        rows={entries}
        onChange={setEntries}
        blank={() => ({ Trustee: { Type: 3, ObjectId: '' }, AccessType: 'Allowed', AccessRights: 1 })}
        cells={(row, change, label) => [
          <TextInput
            aria-label={label('Name')}
            value={row.Trustee.ObjectId}
            onChange={(ObjectId) => change({ Trustee: { ...row.Trustee, ObjectId } })}
          />,
          <Select
            aria-label={label('Access')}
            value={row.AccessRights & 1 ? row.AccessType : ''}
            options={[...(row.AccessRights & 1 ? [] : [['', 'Not covered'] as const]), 'Allowed', 'Denied']}
            onChange={(type) => type && change({ AccessType: type, AccessRights: row.AccessRights | 1 })}
          />,
        ]}
      />
      <Hint>This only shapes “Preview as role”. It locks nothing.</Hint>
    </Dialog>
  );
}

/** Opens the access list of a stream or an asset. */
export function editAccess(collection: Props['collection'], path: Props['path']): void {
  const open = (list: AccessListAnswer) => {
    const entries = readAs(accessListSchema, list).RoleTrusteeAccessControlEntries;
    openDialog(<AccessDialog collection={collection} path={path} initial={entries} />);
  };
  reportFailure(ask(`GET ${collection}/:id/AccessControl`, { path }).then(open));
}
