import { useState } from 'react';
import { Dialog } from './Dialog';
import { Labelled, TextInput } from './inputs';

interface Props {
  title: string;
  action: string;
  initial?: string;
  run: (name: string) => unknown;
}

export function NameDialog({ title, action, initial = '', run }: Props) {
  const [name, setName] = useState(initial);
  return (
    <Dialog title={title} action={{ label: action, disabled: !name.trim(), run: () => run(name.trim()) }}>
      <Labelled label="Name">
        <TextInput autoFocus value={name} onChange={setName} onFocus={(event) => event.target.select()} />
      </Labelled>
    </Dialog>
  );
}
