import type { Ask, TableReading, TableSettings } from '../../model/import';
import { Row } from '../kit/controls/arrange';
import { Button } from '../kit/controls/Button';
import { Notice } from '../kit/controls/notices';
import { withoutFlags } from './page-words';
import { TypedSetting } from './TypedSetting';

/** The page's words for what a fault's resolution says in flags. */
const PROMPTS: Record<Ask['Setting'], string> = {
  DateOrder: 'Which is it?',
  Decimal: 'Which is it?',
  Year: 'In which year does the table start?',
  FirstDate: 'On which day does the table start?',
  TimeZone: 'Which zone is meant?',
  Repeats: 'If a column tells them apart, mark it below as the key or the time of day.',
  BadLines: 'Mend the file, or change the settings below.',
  FirstDataLine: 'Where does the data start?',
  LastDataLine: 'Split the file to import both.',
  Layout: 'Choose the layout, or mark the key below.',
  Columns: 'Say below what each column holds.',
};

interface Props {
  reading: TableReading;
  onAnswer: (settings: TableSettings) => void;
}

function Answers({ ask: { Setting, Choices }, onAnswer }: { ask: Ask } & Pick<Props, 'onAnswer'>) {
  if (Setting === 'Year' || Setting === 'FirstDate' || Setting === 'TimeZone') {
    // Pressing the button leaves the box, which gives the answer.
    return (
      <Row>
        <TypedSetting name={Setting} aria-label={PROMPTS[Setting]} settings={{}} onChange={onAnswer} />
        <Button>OK</Button>
      </Row>
    );
  }
  const isLine = Setting === 'FirstDataLine' || Setting === 'LastDataLine';
  return (
    <Row>
      {Choices.map(([value, meaning]) => (
        <Button key={value} onPress={() => onAnswer({ [Setting]: isLine ? Number(value) : value })}>
          {meaning}
        </Button>
      ))}
    </Row>
  );
}

/** What stops a table from being read, with the ways to go on. Or else a better reading, if there may be one. */
export function TableQuestion({ reading: { Fault, Offer }, onAnswer }: Props) {
  if (Fault?.Ask) {
    return (
      <Notice tone="warning" action={<Answers ask={Fault.Ask} onAnswer={onAnswer} />}>
        {Fault.Reason} {PROMPTS[Fault.Ask.Setting]}
      </Notice>
    );
  }
  if (Fault) {
    return (
      <Notice tone="error">
        {Fault.Reason} {withoutFlags(Fault.Resolution)}
      </Notice>
    );
  }
  const accept = Offer && <Button onPress={() => onAnswer({ Layout: Offer.Layout })}>Read it so</Button>;
  return Offer ? <Notice action={accept}>{Offer.Reason}</Notice> : null;
}
