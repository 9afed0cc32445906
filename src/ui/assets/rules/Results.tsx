import { useState } from 'react';
import type { RuleError, RulePreview } from '../../../model/rule';
import { Hint, PlainTable } from '../../kit/controls/arrange';
import { Button } from '../../kit/controls/Button';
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
  onExample: (streamId: string) => void;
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

/** What the rule would do as it stands. Each list shows its first hundred. */
export function Results({ preview, errors, isSaved, onExample }: Props) {
  const [tab, setTab] = useState<Tab>('Would make');
  const tabs = [
    { name: 'Would make', label: isSaved ? 'Makes' : undefined, count: preview.AssetCount },
    { name: 'Unmatched', count: preview.UnmatchedCount, alert: preview.UnmatchedCount > 0 },
    { name: 'Conflicts', count: preview.ConflictCount, alert: preview.ConflictCount > 0 },
    ...(errors ? [{ name: 'Errors', count: errors.length, alert: errors.length > 0 } as const] : []),
  ] as const;
  return (
    <div className={styles.results}>
      <Tabs label="What the rule does" tabs={tabs} selected={tab} onSelect={setTab}>
        <Scroll label={tab}>
          {tab === 'Would make' &&
            (preview.Refusal ? (
              <Notice>{preview.Refusal.replace('Outputs[0]: ', '')}</Notice>
            ) : (
              <AssetTable preview={preview} />
            ))}
          {tab === 'Unmatched' && <UnmatchedTable preview={preview} onExample={onExample} />}
          {tab === 'Conflicts' && <Lines lines={preview.Conflicts} none="No output contradicts another." />}
          {tab === 'Errors' && (
            <Lines
              lines={errors?.map(({ ErrorDetails }) => ErrorDetails) ?? []}
              none="The saved rule ran without errors."
            />
          )}
        </Scroll>
      </Tabs>
    </div>
  );
}
