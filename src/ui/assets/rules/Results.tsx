import { useState } from 'react';
import { PREVIEWED_ENTRIES, type RuleError, type RulePreview } from '../../../model/rule';
import { fold, formatCount } from '../../../model/text';
import { Hint, PlainTable } from '../../kit/controls/arrange';
import { Button } from '../../kit/controls/Button';
import { TextInput } from '../../kit/controls/inputs';
import { Notice } from '../../kit/controls/notices';
import { Scroll, Tabs } from '../../kit/controls/Pane';
import { valueText } from '../editing/forms';
import styles from './Rules.module.css';

type Tab = 'Would make' | 'Unmatched' | 'Conflicts' | 'Errors';

interface Props {
  preview: RulePreview;
  /** Of the saved rule. */
  errors: readonly RuleError[] | undefined;
  isSaved: boolean;
  /** The text that the lists are searched for. */
  find: string;
  onFind: (text: string) => void;
  onExample: (streamId: string) => void;
}

/** A longer list gets a search box. */
const SHORT_LIST = 10;

function noteOn(foundCount: number, total: number): string {
  const moreCount = foundCount - PREVIEWED_ENTRIES;
  if (moreCount > 0) return `${PREVIEWED_ENTRIES} shown, and ${formatCount(moreCount)} more`;
  return foundCount < total ? `${foundCount} of ${formatCount(total)}` : '';
}

const Lines = ({ lines, none }: { lines: readonly string[]; none: string }) =>
  lines.length ? lines.map((line, i) => <p key={i}>{line}</p>) : <Hint>{none}</Hint>;

const AssetTable = ({ preview }: Pick<Props, 'preview'>) => (
  <PlainTable headings={['Asset', 'References', 'Metadata']}>
    {preview.Assets.map(({ Id, StreamReferences, Metadata }) => (
      <tr key={Id}>
        <th scope="row">{Id}</th>
        <td title={StreamReferences.map(({ StreamId }) => StreamId).join(', ')}>
          {StreamReferences.map(({ Name }) => Name).join(', ')}
        </td>
        <td>{Metadata.map(({ Name, Value }) => `${Name}: ${valueText(Value)}`).join(', ')}</td>
      </tr>
    ))}
  </PlainTable>
);

const UnmatchedTable = ({ preview, onExample }: Pick<Props, 'preview' | 'onExample'>) => (
  <PlainTable headings={['Stream', 'Where matching stopped', 'Why']}>
    {preview.Unmatched.map(({ StreamId, Text, Offset, Reason }) => (
      <tr key={StreamId}>
        <th scope="row">
          <Button look="link" title="Take it as the example" onPress={() => onExample(StreamId)}>
            {StreamId}
          </Button>
        </th>
        <td>
          <code>
            {Text.slice(0, Offset)}
            <mark>{Text.slice(Offset) || ' '}</mark>
          </code>
        </td>
        <td>{Reason}</td>
      </tr>
    ))}
  </PlainTable>
);

/** What the rule would do as it stands. Each list shows the first of what the search finds. */
export function Results({ preview, errors, isSaved, find, onFind, onExample }: Props) {
  const [tab, setTab] = useState<Tab>('Would make');
  const tabs = [
    { name: 'Would make', label: isSaved ? 'Makes' : undefined, count: preview.AssetCount },
    { name: 'Unmatched', count: preview.UnmatchedCount, alert: preview.UnmatchedCount > 0 },
    { name: 'Conflicts', count: preview.ConflictCount, alert: preview.ConflictCount > 0 },
    ...(errors ? [{ name: 'Errors', count: errors.length, alert: errors.length > 0 } as const] : []),
  ] as const;
  const sought = fold(find.trim());
  const errorLines =
    errors?.map(({ ErrorDetails }) => ErrorDetails).filter((line) => fold(line).includes(sought)) ?? [];
  const total = tabs.find(({ name }) => name === tab)?.count ?? 0;
  const foundCount = {
    'Would make': preview.Found.AssetCount,
    Unmatched: preview.Found.UnmatchedCount,
    Conflicts: preview.Found.ConflictCount,
    Errors: errorLines.length,
  }[tab];

  const list = () => {
    if (total > 0 && !foundCount) return <Hint>No entry has that in it.</Hint>;
    if (tab === 'Unmatched') return <UnmatchedTable preview={preview} onExample={onExample} />;
    if (tab === 'Conflicts') return <Lines lines={preview.Conflicts} none="No output contradicts another." />;
    if (tab === 'Errors')
      return <Lines lines={errorLines.slice(0, PREVIEWED_ENTRIES)} none="The saved rule ran without errors." />;
    return preview.Refusal ? (
      <Notice>{preview.Refusal.replace('Outputs[0]: ', '')}</Notice>
    ) : (
      <AssetTable preview={preview} />
    );
  };
  return (
    <div className={styles.results}>
      <Tabs label="What the rule does" tabs={tabs} selected={tab} onSelect={setTab}>
        {(total > SHORT_LIST || find !== '') && (
          <div className={styles.search}>
            <TextInput
              type="search"
              aria-label="Find in the list"
              placeholder={`Search ${formatCount(total)}`}
              value={find}
              onChange={onFind}
            />
            <span role="status">{noteOn(foundCount, total)}</span>
          </div>
        )}
        <Scroll label={tab}>{list()}</Scroll>
      </Tabs>
    </div>
  );
}
