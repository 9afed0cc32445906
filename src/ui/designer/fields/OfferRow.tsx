import { Check, Plus } from 'lucide-react';
import type { Offer } from '../../../model/designer';
import { addColumns, fieldName } from '../../../model/edits';
import { counted, formatCount } from '../../../model/text';
import { IconButton } from '../../kit/controls/Button';
import { Grip } from '../../kit/controls/Grip';
import { ClickMenu } from '../../kit/controls/Menu';
import { edit } from '../../state/draft';
import { useFieldDrag } from '../placement/dragging';
import { FieldIcon } from '../placement/FieldIcon';
import { Placements } from '../placement/Placements';
import styles from './Fields.module.css';

interface Props {
  offer: Offer;
  queryId: string;
  itemCount: number;
  used: boolean;
}

export function OfferRow({ offer, queryId, itemCount, used }: Props) {
  const { Field: field, Units, Examples, ItemCount, ValueCount, TypeCode, IsQuality } = offer;
  const name = fieldName(field);
  const { dragProps, dragButtonProps, isDragging } = useFieldDrag({ field, queryId });
  const values =
    ValueCount === undefined
      ? `Such as ${Examples.join(', ')}`
      : `${counted(ValueCount, 'value')}: ${Examples.join(' · ')}`;
  const title = `${TypeCode}, on ${formatCount(ItemCount)} of ${counted(itemCount, 'item')}\n${values}`;
  return (
    <li {...dragProps} className={styles.offer} title={title} data-dragging={isDragging}>
      <Grip {...dragButtonProps} name={name} />
      <ClickMenu
        label={`${name}${used ? ', in use' : ''}`}
        className={styles.offerName}
        menu={<Placements dragged={{ field, queryId }} />}
      >
        <FieldIcon source={field.Source} quality={IsQuality} />
        <strong>{name}</strong>
        {Units.length > 0 && (
          <small className={styles.unit}>{Units.slice(0, 2).join(', ') + (Units.length > 2 ? '…' : '')}</small>
        )}
        <small className={styles.examples}>{Examples.join(', ')}</small>
        {used && <Check />}
        <small>
          {ItemCount === itemCount && itemCount > 999 ? 'all' : `${formatCount(ItemCount)}/${formatCount(itemCount)}`}
        </small>
      </ClickMenu>
      <IconButton
        icon={Plus}
        label={`Add ${name} to Columns`}
        onPress={() => edit((view) => addColumns(view, queryId, [field]))}
      />
    </li>
  );
}
