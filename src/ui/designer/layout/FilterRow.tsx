import { ListFilter } from 'lucide-react';
import { useState } from 'react';
import { type Condition, withCondition } from '../../../model/conditions';
import { setOptions } from '../../../model/edits';
import type { Sources } from '../../../model/table-edits';
import { Hint, Row, Spacer, Stack } from '../../kit/controls/arrange';
import { Button, IconButton } from '../../kit/controls/Button';
import { InputError } from '../../kit/controls/CodeInput';
import { Flyout } from '../../kit/controls/Menu';
import { currentView, useView } from '../../state/draft';
import { ConditionEditor } from '../columns/ConditionEditor';
import { LiveFormula } from '../columns/FormulaInput';
import { type Operand, useTableOperands } from '../columns/operands';
import { useCheckedEdit, wordsOf } from '../columns/useCheckedEdit';
import styles from './TableColumns.module.css';

/** Adds one condition to the filter. The table follows it while it is being picked. */
function NewCondition({ operands, close }: { operands: readonly Operand[]; close: () => void }) {
  const [filterBefore] = useState(currentView().Designer?.Filter);
  const [condition, setCondition] = useState<Condition>();
  const { fault, apply } = useCheckedEdit();
  const change = (changed: Condition | undefined) => {
    setCondition(changed);
    apply((view) => setOptions(view, { Filter: changed ? withCondition(filterBefore, changed) : filterBefore }));
  };
  return (
    <Stack>
      <h2>Keep rows where</h2>
      <ConditionEditor
        label="Keep rows"
        operands={operands}
        first={operands[0]!}
        condition={condition}
        offersEmpty
        onChange={change}
      />
      {fault && <InputError>{wordsOf(fault)}</InputError>}
      <Row>
        {filterBefore && <Hint>The conditions that the filter has stay.</Hint>}
        <Spacer />
        <Button onPress={close}>Done</Button>
      </Row>
    </Stack>
  );
}

export function FilterRow({ sources }: { sources: Sources }) {
  const operands = useTableOperands(sources);
  return (
    <div className={styles.filter}>
      <span title="Designer.Filter">Keep rows where</span>
      <LiveFormula
        label="Keep rows where"
        placeholder="anything; type [ for a column"
        operands={operands}
        value={useView().Designer?.Filter ?? ''}
        write={(view, text) => setOptions(view, { Filter: text || undefined })}
      />
      <Flyout end label="Pick a condition" trigger={<IconButton icon={ListFilter} label="Pick a condition" />}>
        {(close) => <NewCondition operands={operands} close={close} />}
      </Flyout>
    </div>
  );
}
