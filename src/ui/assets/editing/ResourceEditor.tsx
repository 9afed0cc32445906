import { useMutation } from '@tanstack/react-query';
import { Trash2 } from 'lucide-react';
import { type ComponentProps, type ReactNode, useState } from 'react';
import { Button, IconButton } from '../../kit/controls/Button';
import { Heading } from '../../kit/controls/ListPage';
import { Failure, Notice } from '../../kit/controls/notices';
import { Scroll, Tabs } from '../../kit/controls/Pane';
import { JsonEditor } from '../../kit/json/JsonEditor';
import styles from './Editing.module.css';

interface Props {
  title: string;
  note?: string;
  /** Buttons before Save. */
  tools?: ReactNode;
  json: ComponentProps<typeof JsonEditor>;
  /** Why the text cannot be read. */
  fault: string | undefined;
  canSave: boolean;
  save: () => Promise<unknown>;
  remove: (() => void) | undefined;
  /** A second tab beside the JSON. */
  streams?: ReactNode;
  /** Stays in sight under the form. */
  below?: ReactNode;
  children: ReactNode;
}

/** A form with the same resource as JSON beside it. */
export function ResourceEditor({
  title,
  note,
  tools,
  json,
  fault,
  canSave,
  save,
  remove,
  streams,
  below,
  children,
}: Props) {
  const saving = useMutation({ mutationFn: save });
  const [side, setSide] = useState<'JSON' | 'Streams'>('JSON');
  return (
    <>
      <Heading title={title} note={note}>
        {tools}
        <Button look="primary" isDisabled={!canSave || !!fault || saving.isPending} onPress={() => saving.mutate()}>
          Save
        </Button>
        {remove && <IconButton icon={Trash2} label={`Delete ${title}`} onPress={remove} />}
      </Heading>
      {fault ? <Notice tone="error">{fault}</Notice> : <Failure error={saving.error} />}
      <div className={styles.split}>
        <div>
          <Scroll>{children}</Scroll>
          {below}
        </div>
        <div>
          <Tabs
            label="Beside the form"
            tabs={streams ? [{ name: 'JSON' }, { name: 'Streams' }] : [{ name: 'JSON' }]}
            selected={side}
            onSelect={setSide}
          >
            {side === 'JSON' ? <JsonEditor {...json} /> : streams}
          </Tabs>
        </div>
      </div>
    </>
  );
}
