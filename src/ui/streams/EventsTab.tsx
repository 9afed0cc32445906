import { Activity, ClipboardPaste, Pencil, Plus, Trash2 } from 'lucide-react';
import { useMemo, useState } from 'react';
import { isEnumCode, isNumberCode, isTimeCode } from '../../model/codes';
import type { PropertyInfo, StreamInfo } from '../../model/designer';
import { member } from '../../model/json';
import type { StreamEvent } from '../../model/stream';
import { counted } from '../../model/text';
import { useAnswer } from '../client/queries';
import { ask, askPage } from '../client/request';
import { Spacer } from '../kit/controls/arrange';
import { Button } from '../kit/controls/Button';
import { confirm, openDialog } from '../kit/controls/Dialog';
import { Select } from '../kit/controls/inputs';
import { KindIcon } from '../kit/controls/KindIcon';
import { Empty } from '../kit/controls/notices';
import { Toolbar } from '../kit/controls/Pane';
import { reportFailure } from '../kit/controls/toasts';
import { textWidth } from '../kit/environment/text-width';
import { Grid } from '../kit/grid/Grid';
import type { RowPage } from '../kit/grid/scroll';
import { type Selection, boundsOf } from '../kit/grid/selection';
import type { GridColumn } from '../kit/grid/useColumns';
import { usePaged } from '../kit/grid/usePaged';
import { DETAIL_FONT } from '../kit/grid/widths';
import { LinePlot, stepOf } from '../kit/plot/LinePlot';
import { useNamespace } from '../state/route';
import { EventDialog, indexOf } from './EventDialog';
import { PasteDialog } from './PasteDialog';
import styles from './Streams.module.css';

function SmallPlot({ info, property }: { info: StreamInfo; property: PropertyInfo }) {
  const path = { namespace: useNamespace(), id: info.Stream.Id };
  const { data } = useAnswer('data', 'GET Designer/Streams/:id/Plot', { path, query: { property: property.Id } });
  const lines = useMemo(
    () => (data ? [{ ...data, name: property.Id, unit: property.Uom, step: stepOf(property.InterpolationMode) }] : []),
    [data, property],
  );
  if (data?.X.length === 0) return null;
  return (
    <div className={styles.plot}>
      <LinePlot
        label={`Plot of ${property.Id}`}
        lines={lines}
        zone={isTimeCode(info.Properties[0]!.TypeCode) ? 'UTC' : undefined}
      />
    </div>
  );
}

function shownValue(event: StreamEvent, { Id, Members }: PropertyInfo): unknown {
  const value = member(event, Id) ?? null;
  return Members?.find(({ Value }) => Value === value)?.Name ?? value;
}

function gridColumn({ Id, IsKey, IsQuality, TypeCode, Uom }: PropertyInfo): GridColumn {
  const detail = [IsKey && 'Index', IsQuality && 'Quality', TypeCode.replace('Nullable', ''), Uom]
    .filter(Boolean)
    .join(' · ');
  return {
    name: Id,
    icon: !IsKey && <KindIcon kind="property" quality={IsQuality} />,
    detail,
    detailWidth: textWidth(detail, DETAIL_FONT),
    numeric: isNumberCode(TypeCode),
    time: isTimeCode(TypeCode),
    exact: IsKey,
  };
}

export function EventsTab({ info }: { info: StreamInfo }) {
  const namespace = useNamespace();
  const { Stream, Properties } = info;
  const plottable = Properties.filter(
    ({ IsKey, TypeCode }) => !IsKey && (isNumberCode(TypeCode) || isEnumCode(TypeCode) || TypeCode.endsWith('Boolean')),
  );
  const [plottedId, setPlottedId] = useState<string>();
  const plotted = plottable.find(({ Id }) => Id === plottedId) ?? plottable[0];
  const [selection, setSelection] = useState<Selection>();
  const exact = Properties.some(({ TypeCode }) => TypeCode.includes('Decimal'));
  const path = { namespace, id: Stream.Id };
  const fetchEvents = ({ skip, count }: RowPage, signal?: AbortSignal) =>
    askPage('GET Designer/Streams/:id/Events', { path, query: { skip, count } }, { exact, signal });
  const { grid } = usePaged(['events', namespace, Stream.Id], async (page, signal) => {
    const { total, page: events } = await fetchEvents(page, signal);
    return { total, rows: events.map((event) => Properties.map((property) => shownValue(event, property))) };
  });
  const columns = useMemo(() => Properties.map(gridColumn), [Properties]);

  const eventAt = async (row: number) =>
    (await fetchEvents({ skip: Math.min(row, info.EventCount - 1), count: 1 })).page[0]!;
  const change = async (row: number) => openDialog(<EventDialog info={info} event={await eventAt(row)} />);
  const remove = async (chosen: Selection) => {
    const { top, bottom } = boundsOf(chosen);
    const startIndex = indexOf(info, await eventAt(top));
    const endIndex = indexOf(info, await eventAt(bottom));
    const which =
      top === bottom ? `The event at ${startIndex} goes` : `The events from ${startIndex} to ${endIndex} go`;
    const count = Math.max(1, Math.min(bottom, info.EventCount - 1) - top + 1);
    confirm(`Remove ${counted(count, 'event')}?`, `${which}. This cannot be undone.`, 'Remove', () =>
      ask('DELETE Streams/:id/Data', { path, query: { startIndex, endIndex } }),
    );
  };
  const selected = info.EventCount ? selection : undefined;
  return (
    <>
      <Toolbar>
        <Button icon={Plus} onPress={() => openDialog(<EventDialog info={info} />)}>
          Add event
        </Button>
        <Button icon={Pencil} isDisabled={!selected} onPress={() => reportFailure(change(selected!.cursor.row))}>
          Change
        </Button>
        <Button icon={Trash2} isDisabled={!selected} onPress={() => reportFailure(remove(selected!))}>
          Remove
        </Button>
        <Button icon={ClipboardPaste} onPress={() => openDialog(<PasteDialog streamId={Stream.Id} />)}>
          Paste
        </Button>
        <Spacer />
        {plotted && plottable.length > 1 && (
          <Select
            aria-label="Property to plot"
            value={plotted.Id}
            options={plottable.map(({ Id }) => [Id, `Plot ${Id}`])}
            onChange={setPlottedId}
          />
        )}
      </Toolbar>
      {plotted && <SmallPlot info={info} property={plotted} />}
      {grid?.rowCount === 0 ? (
        <Empty icon={Activity} title="No events yet">
          Add one, or paste a JSON array of them.
        </Empty>
      ) : (
        grid && (
          <Grid
            {...grid}
            label="Events"
            columns={columns}
            onSelect={setSelection}
            onOpen={({ row }) => reportFailure(change(row))}
          />
        )
      )}
    </>
  );
}
