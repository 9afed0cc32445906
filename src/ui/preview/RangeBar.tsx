import { ArrowRight, CalendarDays, Crosshair } from 'lucide-react';
import { useId, useState } from 'react';
import { isTimeCode } from '../../model/codes';
import { setRange } from '../../model/edits';
import { calendarFromSpeech, intervalFromSpeech, spokenInterval } from '../../model/interval';
import { counted } from '../../model/text';
import { Hint, Spacer } from '../controls/arrange';
import { Button, IconButton } from '../controls/Button';
import { LateInput, Segments } from '../controls/inputs';
import { Choice, Menu, Separator } from '../controls/Menu';
import { Toolbar } from '../controls/Pane';
import { attempt, notify } from '../controls/toasts';
import { currentView, edit, useEditing, useView } from '../draft/store';
import { localTime, shownTime, withOffset, zoneFromSpeech } from './clock';
import styles from './Preview.module.css';
import { type RowParameters, canInterpolate, fetchExtent, useLooking } from './range';
import { usePreview } from './store';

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

/** Sets the range to a stretch of time, with ends in whole seconds. */
export function setTimeRange(from: number, to: number): void {
  const [DefaultStartIndex, DefaultEndIndex] = [from, to].map((ms) => withOffset(localTime(ms, 'UTC'), 'UTC'));
  edit((view) => ({ ...view, DefaultStartIndex, DefaultEndIndex }));
}

function setInterval(text: string, taken: RowParameters | undefined): void {
  const { zone } = usePreview.getState();
  const calendar = calendarFromSpeech(text, zone !== 'UTC');
  usePreview.setState({ calendar });
  if (!calendar) return edit((view) => ({ ...view, DefaultInterval: intervalFromSpeech(text) || undefined }));
  // Whoever asks for days or months means whole ones, so the start goes back to where its own begins.
  const start = shownTime(taken?.startIndex ?? '', zone);
  const first = calendar.endsWith('Y')
    ? `${start.slice(0, 4)}-01-01`
    : calendar.endsWith('M')
      ? `${start.slice(0, 7)}-01`
      : start.slice(0, 10);
  if (start && `${first} 00:00:00` !== start) edit((view) => ({ ...view, DefaultStartIndex: withOffset(first, zone) }));
}

function setZone(text: string): void {
  const zone = zoneFromSpeech(text || 'UTC');
  if (!zone) return notify(`There is no time zone “${text}”. Give a name such as Europe/Berlin.`, 'warning');
  const before = usePreview.getState();
  const calendar =
    before.calendar ?? calendarFromSpeech(spokenInterval(currentView().DefaultInterval ?? ''), zone !== 'UTC');
  usePreview.setState({ zone, calendar });
  // Days stay whole days, so the range keeps its times on the clock and not its instants.
  const moved = (index: string | undefined) => index && withOffset(shownTime(index, before.zone), zone);
  if (calendar)
    edit((view) => ({
      ...view,
      DefaultStartIndex: moved(view.DefaultStartIndex),
      DefaultEndIndex: moved(view.DefaultEndIndex),
    }));
}

function ZoneInput({ zone }: { zone: string }) {
  const list = useId();
  const [names, setNames] = useState<string[]>([]);
  const own = Intl.DateTimeFormat().resolvedOptions().timeZone;
  return (
    <>
      <LateInput
        aria-label="Time zone"
        title="The zone of the table and of exports. The service has no such setting."
        className={styles.zone}
        list={list}
        value={zone}
        onFocus={() => setNames([...new Set(['UTC', own, ...Intl.supportedValuesOf('timeZone')])])}
        onChange={(text) => setZone(text.trim())}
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
        onAction={() => attempt(dataExtent().then(({ End }) => setTimeRange(Date.parse(End) - ms, Date.parse(End))))}
      />
    ))}
    <Separator />
    {Object.entries(PRESETS).map(([name, ms]) => (
      <Choice
        key={`now ${name}`}
        label={`Last ${name} up to now`}
        onAction={() => setTimeRange(Date.now() - ms, Date.now())}
      />
    ))}
  </Menu>
);

/** `taken` is what the rows use, also where the view has no default. */
export function RangeBar({ rowCount, taken }: { rowCount?: number; taken: RowParameters | undefined }) {
  const view = useView();
  const { zone, calendar, ...looking } = useLooking();
  const stored = looking.stored || !canInterpolate(view);
  const isTime = isTimeCode(view.IndexTypeCode);
  const shown = (text: string) => (isTime ? shownTime(text, zone) : text);
  const end = (label: string, name: 'DefaultStartIndex' | 'DefaultEndIndex', fallback: string | undefined) => (
    <LateInput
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
          value={stored ? 'Stored' : 'Interpolated'}
          options={['Interpolated', 'Stored']}
          onChange={(mode) => usePreview.setState({ stored: mode === 'Stored' })}
        />
      )}
      <div className={styles.range}>
        {isTime && <Presets />}
        {end('Start', 'DefaultStartIndex', taken?.startIndex)}
        <ArrowRight />
        {end('End', 'DefaultEndIndex', taken?.endIndex)}
        {!stored && (
          <>
            every
            <LateInput
              aria-label="Interval"
              title={isTime ? 'DefaultInterval, such as 15 min, 1 day or 1 month' : 'DefaultInterval'}
              className={styles.interval}
              placeholder={spokenInterval(taken?.interval ?? '')}
              value={spokenInterval((isTime ? calendar : undefined) ?? view.DefaultInterval ?? '')}
              onChange={(text) =>
                isTime
                  ? setInterval(text, taken)
                  : edit((before) => ({ ...before, DefaultInterval: text.trim() || undefined }))
              }
            />
          </>
        )}
        {isTime && <ZoneInput zone={zone} />}
      </div>
      <Button
        look="quiet"
        icon={Crosshair}
        title="Set the range to where the data is"
        onPress={() => attempt(fitRange())}
      >
        Fit to data
      </Button>
      {isTime && (zone !== 'UTC' || calendar) && (
        <span title="The service has neither zones nor calendar steps. They are kept for this view in this browser, and go into exported tables and share links.">
          <Hint>{calendar ? 'Calendar steps are' : 'Zones are'} not on the service</Hint>
        </span>
      )}
      <Spacer />
      <span role="status" className={styles.count}>
        {rowCount !== undefined && counted(rowCount, 'row')}
      </span>
    </Toolbar>
  );
}
