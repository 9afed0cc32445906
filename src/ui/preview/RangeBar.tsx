import { ArrowRight, Crosshair } from 'lucide-react';
import { isTimeCode } from '../../model/codes';
import { setRange } from '../../model/edits';
import { intervalFromSpeech, spokenInterval } from '../../model/interval';
import { counted } from '../../model/text';
import { Spacer } from '../controls/arrange';
import { Button } from '../controls/Button';
import { LateInput, Segments } from '../controls/inputs';
import { Toolbar } from '../controls/Pane';
import { attempt, notify } from '../controls/toasts';
import { currentView, edit, useEditing, useView } from '../draft/store';
import { readableTime } from '../grid/cells';
import styles from './Preview.module.css';
import { type RowParameters, canInterpolate, fetchExtent } from './range';
import { usePreview } from './store';

export async function fitRange(): Promise<void> {
  const extent = await fetchExtent(useEditing.getState().namespace, setRange(currentView(), {}));
  if (extent) edit((view) => setRange(view, extent));
  else notify('The queries find no stream with events, so there is no range to go to.', 'warning');
}

/** A time as typed, spelled as the service wants it. What is not a time stays, to be refused with its reason. */
function isoTime(text: string): string {
  const parts = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)?)? ?(Z|[+-]\d\d:\d\d)?$/.exec(text);
  return parts ? `${parts[1]}T${parts[2] ?? '00:00'}${parts[3] ?? ':00'}${parts[4] ?? 'Z'}` : text;
}

/** `taken` is what the rows use where the view has no default. */
export function RangeBar({ rowCount, taken }: { rowCount: number | undefined; taken: RowParameters | undefined }) {
  const view = useView();
  const stored = usePreview((preview) => preview.stored) || !canInterpolate(view);
  const isTime = isTimeCode(view.IndexTypeCode);
  const set =
    (name: 'DefaultStartIndex' | 'DefaultEndIndex' | 'DefaultInterval', spell: (text: string) => string) =>
    (text: string) =>
      edit((before) => ({ ...before, [name]: (isTime ? spell(text.trim()) : text.trim()) || undefined }));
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
        <LateInput
          aria-label="Start"
          title="DefaultStartIndex"
          placeholder={readableTime(taken?.startIndex ?? 'Start')}
          value={readableTime(view.DefaultStartIndex ?? '')}
          onChange={set('DefaultStartIndex', isoTime)}
        />
        <ArrowRight />
        <LateInput
          aria-label="End"
          title="DefaultEndIndex"
          placeholder={readableTime(taken?.endIndex ?? 'End')}
          value={readableTime(view.DefaultEndIndex ?? '')}
          onChange={set('DefaultEndIndex', isoTime)}
        />
        {!stored && (
          <>
            every
            <LateInput
              aria-label="Interval"
              title={isTime ? 'DefaultInterval, such as 15 min, 1 day or 00:00:30' : 'DefaultInterval'}
              className={styles.interval}
              placeholder={spokenInterval(taken?.interval ?? '')}
              value={spokenInterval(view.DefaultInterval ?? '')}
              onChange={set('DefaultInterval', intervalFromSpeech)}
            />
          </>
        )}
      </div>
      <Button
        look="quiet"
        icon={Crosshair}
        title="Set the range to where the data is"
        onPress={() => attempt(fitRange())}
      >
        Fit to data
      </Button>
      <Spacer />
      <span role="status" className={styles.count}>
        {rowCount !== undefined && counted(rowCount, 'row')}
      </span>
    </Toolbar>
  );
}
