import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { type Sources, freeColumnName, insertColumn } from '../../../model/table-edits';
import type { DataView } from '../../../model/view';
import { Hint, Row, Spacer, Stack } from '../../kit/controls/arrange';
import { Button } from '../../kit/controls/Button';
import { Labelled, TextInput } from '../../kit/controls/inputs';
import { notify, reportFailure } from '../../kit/controls/toasts';
import { useView } from '../../state/draft';
import { FormulaInput } from './FormulaInput';
import { useTableOperands } from './operands';
import { faultOfChange, useCheckedEdit } from './useCheckedEdit';

interface Props {
  sources: Sources;
  close: () => void;
}

export function NewFormula({ sources, close }: Props) {
  const view = useView();
  const operands = useTableOperands(sources);
  const [name, setName] = useState('');
  const [formula, setFormula] = useState('');
  const [unit, setUnit] = useState('');
  const usualName = freeColumnName(view, sources, 'Formula');
  const entry = { Label: name.trim() || usualName, Formula: formula.trim(), Unit: unit.trim() || undefined };
  const withFormula = (before: DataView) => insertColumn(before, sources, entry);
  const { tryEdit } = useCheckedEdit();
  const { data: fault } = useQuery({
    queryKey: ['data', 'new formula', view, entry],
    queryFn: async () => (await faultOfChange(withFormula)) ?? null,
    enabled: !!entry.Formula,
  });
  const add = async () => {
    if (!entry.Formula || !(await tryEdit(withFormula))) return;
    notify('The formula is now the last column of the table.');
    close();
  };
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        reportFailure(add());
      }}
    >
      <Stack>
        <h2>A column from a formula</h2>
        <FormulaInput
          label="Formula"
          placeholder="Type [ for the columns, or a function such as IF"
          autoFocus
          operands={operands}
          value={formula}
          fault={fault ?? undefined}
          onChange={setFormula}
        />
        <Row>
          <Labelled label="Name" title="Label">
            <TextInput placeholder={usualName} value={name} onChange={setName} />
          </Labelled>
          <Labelled label="Unit" title="Unit: it only names the unit">
            <TextInput placeholder="none" value={unit} onChange={setUnit} />
          </Labelled>
        </Row>
        <Row>
          <Hint>It is worked out from the cells of each row.</Hint>
          <Spacer />
          <Button type="submit" look="primary" isDisabled={!entry.Formula}>
            Add
          </Button>
        </Row>
      </Stack>
    </form>
  );
}
