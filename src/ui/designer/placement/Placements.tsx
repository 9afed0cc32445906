import { Columns3, Layers, Link2, ScanSearch } from 'lucide-react';
import {
  type DraggedField,
  type DropZone,
  type Place,
  dropField,
  dropRefusal,
  fieldName,
  fieldsIn,
  linkFields,
  linkRefusal,
  setOf,
} from '../../../model/edits';
import { Choice } from '../../kit/controls/Menu';
import { edit, useView } from '../../state/draft';

export const ZONES = {
  group: { title: 'Group by', json: 'GroupingFields', icon: Layers, hint: 'Each value gets its own rows' },
  identify: {
    title: 'Identify by',
    json: 'IdentifyingField',
    icon: ScanSearch,
    hint: 'Each value gets its own columns',
  },
  columns: { title: 'Columns', json: 'DataFields', icon: Columns3, hint: 'Shows the field in the table' },
};

/** Menu items for everything that dragging a field could do. */
export function Placements({ dragged, onDone }: { dragged: DraggedField; onDone?: () => void }) {
  const view = useView();
  const { from, queryId } = dragged;
  const queryIds = queryId === undefined ? view.Queries.map(({ Id }) => Id) : [queryId];
  const zonesOf = (kind: 'columns' | 'identify') =>
    queryIds.map((id): DropZone => ({
      kind,
      queryId: id,
      set: from && from.kind !== 'group' ? from.set : setOf(view, id),
    }));
  const zones = [...zonesOf('columns'), { kind: 'group' } as const, ...zonesOf('identify')];
  const links = zones
    .flatMap((zone) =>
      fieldsIn(view, zone).map((field, index) => ({ field, place: { ...zone, index } satisfies Place })),
    )
    .filter(({ place }) => !linkRefusal(view, dragged, place));
  const act = (change: Parameters<typeof edit>[0]) => () => {
    onDone?.();
    edit(change);
  };
  return (
    <>
      {zones
        .filter(({ kind }) => kind !== from?.kind)
        .map((zone, i) => {
          const { title, icon, hint } = ZONES[zone.kind];
          const where = zone.kind !== 'group' && queryIds.length > 1 ? `${title} (${zone.queryId})` : title;
          return (
            <Choice
              key={i}
              icon={icon}
              label={`${from ? 'Move' : 'Add'} to ${where}`}
              description={hint}
              refusal={dropRefusal(view, dragged, zone)}
              onAction={act((before) => dropField(before, dragged, zone))}
            />
          );
        })}
      {links.map(({ field, place }, i) => (
        <Choice
          key={`link ${i}`}
          icon={Link2}
          label={`Link with ${fieldName(field)}`}
          description={
            place.kind === 'columns' ? 'One column, from whichever key an item has' : `In ${ZONES[place.kind].title}`
          }
          onAction={act((before) => linkFields(before, dragged, place))}
        />
      ))}
    </>
  );
}
