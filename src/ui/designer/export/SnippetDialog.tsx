import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { spokenInterval } from '../../../model/interval';
import { reshapesTable } from '../../../model/options';
import { counted } from '../../../model/text';
import type { DataView } from '../../../model/view';
import { ask, previewRole } from '../../client/request';
import { Hint, Row } from '../../kit/controls/arrange';
import { copyText } from '../../kit/controls/clipboard';
import { Dialog } from '../../kit/controls/Dialog';
import { Labelled, Segments, TextArea, TextInput } from '../../kit/controls/inputs';
import { Failure, Notice } from '../../kit/controls/notices';
import { notify } from '../../kit/controls/toasts';
import { useEditing } from '../../state/draft';
import { usePreview } from '../../state/preview';
import { fetchRange, hasStoredRows } from '../../state/range';
import { type Language, SNIPPETS } from './snippets';
import type { SnippetTable } from './snippets-table';

const LANGUAGES = Object.keys(SNIPPETS) as Language[];
const NO_RANGE = 'The view has neither a range nor data to take one from. Set its start, end and interval first.';
const AS_ROLE = 'The code gives what its token may read, which may differ from the role being previewed.';
const WITH_OPTIONS = "The code gives your table with its options, and not the service's table that the preview shows.";

/** The table of the preview. The code asks as no particular role, so the columns are those of none. */
async function fetchTable(namespace: string, view: DataView): Promise<Omit<SnippetTable, 'address'>> {
  const range = await fetchRange(namespace, view);
  if (!range) throw new Error(NO_RANGE);
  const { Columns } = await ask(
    'POST Designer/Outline',
    { path: { namespace }, body: view },
    { headers: { 'Designer-Role': '' } },
  );
  const parameters = {
    startIndex: range.Start,
    endIndex: range.End,
    interval: range.Interval,
    timeZone: range.TimeZone,
  };
  const hasOptions = reshapesTable(view.Designer);
  return { viewId: view.Id!, stored: hasStoredRows(view), hasOptions, parameters, columns: Columns };
}

/** As `Rows every 1 month · Europe/Berlin · 9 columns`. */
function summaryOf({
  stored,
  parameters: { interval = '', timeZone },
  columns,
}: Omit<SnippetTable, 'address'>): string {
  const rows = stored ? 'Rows at events' : `Rows every ${spokenInterval(interval)}`;
  return [rows, timeZone, counted(columns.length, 'column')].filter(Boolean).join(' · ');
}

export default function SnippetDialog() {
  const { namespace, base } = useEditing();
  const [address, setAddress] = useState(
    `http://127.0.0.1:5590/api/v1/Tenants/default/Namespaces/${encodeURIComponent(namespace)}`,
  );
  const [language, setLanguage] = useState<Language>('Python');
  const { data: table, error } = useQuery({
    queryKey: ['data', 'snippet', namespace, base.View],
    queryFn: () => fetchTable(namespace, base.View),
  });
  const { code = '', caveats = [] } = table ? SNIPPETS[language]({ ...table, address }) : {};
  const showsServiceTable = usePreview((preview) => preview.showsServiceTable);
  const warnings = [...caveats];
  if (previewRole.current) warnings.push(AS_ROLE);
  if (showsServiceTable) warnings.push(WITH_OPTIONS);
  const copy = () => copyText(code).then(() => notify('Copied the code.'));
  return (
    <Dialog
      wide
      title="Use this view"
      closeLabel="Close"
      action={{ label: 'Copy', run: copy, stays: true, disabled: !code }}
    >
      <Labelled label="The namespace's address">
        <TextInput value={address} onChange={setAddress} />
      </Labelled>
      <Hint>
        The view must be stored there. To serve it from this machine, export the workspace and run{' '}
        <code>data-view-designer api workspace.zip</code>.
      </Hint>
      <Row wrap>
        <Segments label="Language" value={language} options={LANGUAGES} onChange={setLanguage} />
        {table && <Hint>{summaryOf(table)}</Hint>}
      </Row>
      <Failure error={error} />
      {warnings.length > 0 && <Notice tone="warning">{warnings.join(' ')}</Notice>}
      <TextArea aria-label="Code" readOnly rows={17} wrap="off" value={code} onChange={() => undefined} />
    </Dialog>
  );
}
