import { ArrowRight, CalendarDays, Crosshair } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { isTimeCode } from '../../../model/codes';
import type { RangeInForce } from '../../../model/designer';
import { setRange } from '../../../model/edits';
import { spokenInterval } from '../../../model/interval';
import { shownTime, withOffset, zoneFromSpeech } from '../../kit/clock';
import { Hint, Spacer } from '../../kit/controls/arrange';
import { Button, IconButton } from '../../kit/controls/Button';
import { CommitInput, Segments } from '../../kit/controls/inputs';
import { Choice, Menu, Separator } from '../../kit/controls/Menu';
import { Toolbar } from '../../kit/controls/Pane';
import { notify, reportFailure } from '../../kit/controls/toasts';
import { currentView, edit, useEditing, useView } from '../../state/draft';
import { canInterpolate, fetchExtent, rowKindOf, zoneOf } from '../../state/range';
import { setStoredRows, setTimeInterval, setTimeRange, setTimeZone } from '../../state/range-edits';
import styles from './RangeBar.module.css';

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

function IntervalInput({ fallback = '' }: { fallback: string | undefined }) {
  const view = useView();
  const isTime = isTimeCode(view.IndexTypeCode);
  const calendar = isTime ? view.Designer?.CalendarInterval : undefined;
  const change = (text: string) => {
    if (isTime) edit((before) => setTimeInterval(before, text));
    else edit((before) => ({ ...before, DefaultInterval: text.trim() || undefined }));
  };
  return (
    <CommitInput
      aria-label="Interval"
      title={isTime ? 'DefaultInterval, such as 15 min, 1 day or 1 month' : 'DefaultInterval'}
      className={styles.interval}
      placeholder={spokenInterval(fallback)}
      value={spokenInterval(calendar ?? view.DefaultInterval ?? '')}
      onChange={change}
    />
  );
}

/** `inForce` is the range that the rows use, even where the view has no default. */
export function RangeBar({ inForce, children }: { inForce: RangeInForce | null | undefined; children?: ReactNode }) {
  const view = useView();
  const zone = zoneOf(view);
  const calendar = view.Designer?.CalendarInterval;
  const rows = rowKindOf(view);
  const kinds = new Set(['Interpolated', 'Stored', rows] as const);
  const isTime = isTimeCode(view.IndexTypeCode);
  const shown = (text: string) => (isTime ? shownTime(text, zone) : text);
  const indexInput = (label: string, name: 'DefaultStartIndex' | 'DefaultEndIndex', fallback: string | undefined) => (
    <CommitInput
      aria-label={label}
      title={name}
      placeholder={shown(fallback ?? label)}
      value={shown(view[name] ?? '')}
      onChange={(text) =>
        edit((before) => ({ ...before, [name]: (isTime ? withOffset(text.trim(), zone) : text.trim()) || undefined }))
      }
    />
  );
  return (
    <Toolbar>
      {canInterpolate(view) && (
        <Segments
          label="Rows"
          title="Rows at even steps, or wherever an event is stored"
          value={rows}
          options={[...kinds]}
          onChange={(mode) => edit((before) => setStoredRows(before, mode === 'Stored'))}
        />
      )}
      <div className={styles.range}>
        {isTime && <Presets />}
        {indexInput('Start', 'DefaultStartIndex', inForce?.Start)}
        <ArrowRight />
        {indexInput('End', 'DefaultEndIndex', inForce?.End)}
        {rows === 'Interpolated' && (
          <>
            every
            <IntervalInput fallback={inForce?.Interval} />
          </>
        )}
        {isTime && <ZoneInput zone={zone} />}
      </div>
      <Button
        look="quiet"
        icon={Crosshair}
        title="Set the range to where the data is"
        onPress={() => reportFailure(fitRange())}
      >
        Fit to data
      </Button>
      {isTime && (zone !== 'UTC' || calendar) && (
        <span title="The service has neither zones nor calendar steps. They stand under Designer in the JSON, and stay behind when the view is pushed.">
          <Hint>{calendar ? 'Calendar steps are' : 'Zones are'} not on the service</Hint>
        </span>
      )}
      <Spacer />
      {children}
    </Toolbar>
  );
}
