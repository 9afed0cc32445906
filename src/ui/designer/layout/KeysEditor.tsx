import { ArrowUp, Unlink2, X } from 'lucide-react';
import { type Place, changeField, unlink } from '../../../model/edits';
import { distinct } from '../../../model/text';
import type { Field } from '../../../model/view';
import { Row } from '../../kit/controls/arrange';
import { IconButton } from '../../kit/controls/Button';
import { CommitInput } from '../../kit/controls/inputs';
import { edit } from '../../state/draft';
import styles from './Layout.module.css';

interface Props {
  field: Field;
  place: Place;
  list: 'Keys' | 'StreamReferenceNames';
}

export function KeysEditor({ field, place, list }: Props) {
  const keys = field[list];
  const isTags = field.Source === 'Tags';
  const keyNoun = isTags ? 'tag' : 'key';
  const noun = list === 'StreamReferenceNames' ? 'reference' : keyNoun;
  const set = (changed: string[]) => edit((view) => changeField(view, place, { [list]: distinct(changed) }));
  return (
    <fieldset className={styles.keys} title={list}>
      <legend>
        {isTags ? 'Tags to show' : `${noun === 'key' ? 'Keys' : 'References'}: the first that an item has is used`}
      </legend>
      {keys.map((key, i) => (
        <Row key={i}>
          <code>{key}</code>
          {i > 0 && !isTags && (
            <IconButton
              icon={ArrowUp}
              label={`Try ${key} earlier`}
              onPress={() => set(keys.toSpliced(i, 1).toSpliced(i - 1, 0, key))}
            />
          )}
          {keys.length > 1 && place.kind === 'columns' && !isTags && (
            <IconButton
              icon={Unlink2}
              label={`Unlink ${key}`}
              onPress={() => edit((view) => unlink(view, place, list, i))}
            />
          )}
          {keys.length > 1 && (
            <IconButton icon={X} label={`Remove the ${noun} ${key}`} onPress={() => set(keys.toSpliced(i, 1))} />
          )}
        </Row>
      ))}
      <CommitInput
        aria-label={`Add a ${noun}`}
        placeholder={`Add a ${noun}`}
        value=""
        onChange={(key) => key.trim() && set([...keys, key.trim()])}
      />
    </fieldset>
  );
}
