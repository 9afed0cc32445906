import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { Hint, Row } from '../controls/arrange';
import { Dialog } from '../controls/Dialog';
import { copyText } from '../controls/handover';
import { Labelled, Segments, TextArea, TextInput } from '../controls/inputs';
import { notify } from '../controls/toasts';
import { useEditing } from '../draft/store';
import { rowParameters } from '../preview/range';
import { usePreview } from '../preview/store';
import { SNIPPETS } from './snippets';

type Language = keyof typeof SNIPPETS;

export default function UseDialog() {
  const { namespace, base } = useEditing();
  const wantsStored = usePreview((preview) => preview.stored);
  const [address, setAddress] = useState(
    `http://127.0.0.1:5590/api/v1/Tenants/default/Namespaces/${encodeURIComponent(namespace)}`,
  );
  const [language, setLanguage] = useState<Language>('Python');
  const { data } = useQuery({
    queryKey: ['data', 'snippet', namespace, base.View, wantsStored],
    queryFn: async () =>
      (await rowParameters(namespace, base.View, { stored: wantsStored, zone: 'UTC' })) ?? { stored: wantsStored },
  });
  const { stored = wantsStored, ...parameters } = data ?? {};
  const code = SNIPPETS[language]({ address, viewId: base.View.Id, stored, parameters });
  const copy = () => copyText(code).then(() => notify('Copied the code.'));
  return (
    <Dialog wide title="Use this view" closeLabel="Close" action={{ label: 'Copy', run: copy, stays: true }}>
      <Row>
        <Labelled label="The namespace's address">
          <TextInput value={address} onChange={setAddress} />
        </Labelled>
        <Segments
          label="Language"
          value={language}
          options={Object.keys(SNIPPETS) as Language[]}
          onChange={setLanguage}
        />
      </Row>
      <Hint>
        The view must be stored there. To serve it from this machine, export the workspace and run{' '}
        <code>data-view-designer api workspace.zip</code>.
      </Hint>
      <TextArea aria-label="Code" readOnly rows={17} wrap="off" value={code} onChange={() => undefined} />
    </Dialog>
  );
}
