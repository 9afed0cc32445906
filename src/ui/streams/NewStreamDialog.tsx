import { useState } from 'react';
import { useTypes } from '../catalog/useTypes';
import { ask } from '../client/request';
import { Dialog } from '../kit/controls/Dialog';
import { Labelled, Select, TextInput } from '../kit/controls/inputs';
import { Notice } from '../kit/controls/notices';
import { go, useNamespace } from '../state/route';

export function NewStreamDialog() {
  const namespace = useNamespace();
  const typeIds = useTypes().flatMap(({ Id, SdsTypeCode }) => (SdsTypeCode === 'Object' ? [Id] : []));
  const [id, setId] = useState('');
  const [chosen, setChosen] = useState<string>();
  const TypeId = chosen ?? typeIds[0];
  const run = async () => {
    if (!TypeId) return;
    await ask('POST Streams/:id', { path: { namespace, id: id.trim() }, body: { TypeId } });
    go({ id: id.trim() });
  };
  return (
    <Dialog title="New stream" action={{ label: 'Create', run, disabled: !id.trim() || !TypeId }}>
      <Labelled label="Id">
        <TextInput autoFocus value={id} onChange={setId} />
      </Labelled>
      {TypeId ? (
        <Labelled label="Type">
          <Select value={TypeId} options={typeIds} onChange={setChosen} />
        </Labelled>
      ) : (
        <Notice tone="warning">A stream needs a type. Create one under Types first.</Notice>
      )}
    </Dialog>
  );
}
