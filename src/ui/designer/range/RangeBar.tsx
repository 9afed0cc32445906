import { ArrowRight, CalendarDays, Crosshair } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { isTimeCode } from '../../../model/codes';
import type { RangeInForce } from '../../../model/designer';
import { setRange } from '../../../model/edits';
import { shownTime, withOffset, zoneFromSpeech } from '../../kit/clock';
import { Spacer } from '../../kit/controls/arrange';
import { IconButton } from '../../kit/controls/Button';
import { CommitInput } from '../../kit/controls/inputs';
import { Choice, Menu, Separator } from '../../kit/controls/Menu';
import { Toolbar } from '../../kit/controls/Pane';
import { notify, reportFailure } from '../../kit/controls/toasts';
import { currentView, edit, useEditing, useView } from '../../state/draft';
import { canInterpolate, fetchExtent, zoneOf } from '../../state/range';
import { followData, setTimeRange, setTimeZone, startAtMonthOf } from '../../state/range-edits';
import styles from './RangeBar.module.css';
import { RowsSentence } from './RowsSentence';

const HOUR = 3_600_000;
const PRESETS = { hour: HOUR, day: 24 * HOUR, '7 days': 7 * 24 * HOUR, '30 days': 30 * 24 * HOUR };

async function dataExtent() {
  const extent = await fetchExtent(useEditing.getState().namespace, setRange(currentView(), {}));
  if (!extent) throw new Error('The queries find no stream with events, so there is no range to go to.');
  return extent;
}

async function fitRange(): Promise<void> {
  const extent = await dataExtent();
  edit((view) => setRange(view, extent));
}

const showTimeRange = (from: number, to: number) => edit((view) => setTimeRange(view, from, to));

function chooseZone(text: string): void {
  const zone = zoneFromSpeech(text || 'UTC');
  if (zone) edit((view) => setTimeZone(view, zone));
  else notify(`There is no time zone “${text}”. Give a name such as Europe/Berlin.`, 'warning');
}

function ZoneInput({ zone }: { zone: string }) {
  const list = useId();
  const [names, setNames] = useState<string[]>([]);
  const own = Intl.DateTimeFormat().resolvedOptions().timeZone;
  return (
    <>
      <CommitInput
        aria-label="Time zone"
        title="The zone of the table and of exports. The service has no such setting."
        className={styles.zone}
        list={list}
        value={zone}
        onFocus={() => setNames([...new Set(['UTC', own, ...Intl.supportedValuesOf('timeZone')])])}
        onChange={(text) => chooseZone(text.trim())}
      />
      <datalist id={list}>
        {names.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </>
  );
}

const Presets = () => (
  <Menu trigger={<IconButton icon={CalendarDays} label="Range presets" />}>
    <Choice
      label="Follow the data"
      description="No dates, so that the table also fits next month's file"
      onAction={() => edit(followData)}
    />
    <Choice
      label="Last calendar month of the data"
      onAction={() => reportFailure(dataExtent().then(({ Last }) => edit((view) => startAtMonthOf(view, Last))))}
    />
    <Separator />
    {Object.entries(PRESETS).map(([name, ms]) => (
      <Choice
        key={name}
        label={`Last ${name} of the data`}
        onAction={() =>
          reportFailure(dataExtent().then(({ End }) => showTimeRange(Date.parse(End) - ms, Date.parse(End))))
        }
      />
    ))}
    <Separator />
    {Object.entries(PRESETS).map(([name, ms]) => (
      <Choice
        key={`now ${name}`}
        label={`Last ${name} up to now`}
        onAction={() => showTimeRange(Date.now() - ms, Date.now())}
      />
    ))}
  </Menu>
);

/** `inForce` is the range that the rows use, even where the view has no default. */
export function RangeBar({ inForce, children }: { inForce: RangeInForce | null | undefined; children?: ReactNode }) {
  const view = useView();
  const zone = zoneOf(view);
  const isTime = isTimeCode(view.IndexTypeCode);
  const shown = (text: string) => (isTime ? shownTime(text, zone) : text);
  const indexInput = (label: string, name: 'DefaultStartIndex' | 'DefaultEndIndex', fallback: string | undefined) => (
    <CommitInput
      aria-label={label}
      title={`${name}. Leave it empty, and it follows the data.`}
      placeholder={shown(fallback ?? label)}
      value={shown(view[name] ?? '')}
      onChange={(text) =>
        edit((before) => ({ ...before, [name]: (isTime ? withOffset(text.trim(), zone) : text.trim()) || undefined }))
      }
    />
  );
  return (
    <Toolbar>
      {canInterpolate(view) && <RowsSentence inForce={inForce} />}
      <div className={styles.range}>
        {isTime && <Presets />}
        {indexInput('Start', 'DefaultStartIndex', inForce?.Start)}
        <ArrowRight />
        {indexInput('End', 'DefaultEndIndex', inForce?.End)}
        {isTime && <ZoneInput zone={zone} />}
        <IconButton icon={Crosshair} label="Fit to data" onPress={() => reportFailure(fitRange())} />
      </div>
      <Spacer />
      {children}
    </Toolbar>
  );
}
