import type { ColumnChoices } from '../../../model/designer';
import { TAKE_MEANINGS, TAKE_NAMES, type Take } from '../../../model/takes';
import { Choice } from '../../kit/controls/Menu';

interface Props {
  takes: ColumnChoices['Takes'];
  chosen?: Take;
  onChoose: (take: Take) => void;
}

/** The items of a menu of takes, each explained in a line and with the unit that it gives. */
export const TakeChoices = ({ takes, chosen, onChoose }: Props) =>
  takes.map(({ Take, Uom }) => (
    <Choice
      key={Take}
      label={TAKE_NAMES[Take]}
      description={TAKE_MEANINGS[Take]}
      aside={Uom}
      isChosen={chosen && Take === chosen}
      onAction={() => onChoose(Take)}
    />
  ));
