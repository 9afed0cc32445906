import { useState } from 'react';
import { SUMMARIES, type Summary } from '../../../model/codes';
import { type Place, addSummaries, changeField, setSummary } from '../../../model/edits';
import { counted } from '../../../model/text';
import type { Field } from '../../../model/view';
import { Hint, Row, Stack } from '../../kit/controls/arrange';
import { Button } from '../../kit/controls/Button';
import { Checkbox, Labelled, Select } from '../../kit/controls/inputs';
import { edit } from '../../state/draft';
import styles from './Layout.module.css';
import { SUMMARY_WORDS } from './summaries';

const OPTIONS = (['None', ...SUMMARIES] as const).map((summary) => [summary, SUMMARY_WORDS[summary].name] as const);

export function SummaryEditor({ field, place, close }: { field: Field; place: Place; close: () => void }) {
  const [ticked, setTicked] = useState<Summary[]>([]);
  const add = () => {
    edit((view) =>
      addSummaries(
        view,
        place,
        SUMMARIES.filter((summary) => ticked.includes(summary)),
      ),
    );
    close();
  };
  return (
    <>
      <Row>
        <Labelled label="Summary" title="SummaryType">
          <Select
            value={field.SummaryType}
            options={OPTIONS}
            onChange={(summary) => edit((view) => setSummary(view, place, summary))}
          />
        </Labelled>
        {field.SummaryType !== 'None' && (
          <Labelled label="Covers the interval" title="SummaryDirection">
            <Select
              value={field.SummaryDirection === 'Backward' ? 'Backward' : 'Forward'}
              options={[
                ['Forward', 'after the index'],
                ['Backward', 'before the index'],
              ]}
              onChange={(SummaryDirection) => edit((view) => changeField(view, place, { SummaryDirection }))}
            />
          </Labelled>
        )}
      </Row>
      <Hint>{SUMMARY_WORDS[field.SummaryType].meaning}</Hint>
      <details className={styles.several}>
        <summary>Add several summaries</summary>
        <Stack>
          {SUMMARIES.filter((summary) => summary !== field.SummaryType).map((summary) => (
            <Checkbox
              key={summary}
              value={ticked.includes(summary)}
              onChange={(on) => setTicked(on ? [...ticked, summary] : ticked.filter((other) => other !== summary))}
            >
              <span>
                {SUMMARY_WORDS[summary].name} <Hint>{SUMMARY_WORDS[summary].meaning}</Hint>
              </span>
            </Checkbox>
          ))}
          <Button look="primary" isDisabled={!ticked.length} onPress={add}>
            Add {counted(ticked.length, 'summary', 'summaries')}
          </Button>
        </Stack>
      </details>
    </>
  );
}
