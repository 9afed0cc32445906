import { X } from 'lucide-react';
import { useMemo } from 'react';
import { isTimeCode } from '../../../model/codes';
import type { CellOrigin } from '../../../model/designer';
import type { DataView } from '../../../model/view';
import { useAnswer } from '../../client/queries';
import { Row, Spacer } from '../../kit/controls/arrange';
import { IconButton } from '../../kit/controls/Button';
import type { Position } from '../../kit/grid/selection';
import { type Line, LinePlot, stepOf } from '../../kit/plot/LinePlot';
import { useDraftPath } from '../../state/answers';
import { zoneOf } from '../../state/range';
import styles from './Preview.module.css';

const HEADINGS = {
  Index: 'The index',
  Fact: 'A fact of the item',
  Stored: 'A stored value',
  Interpolated: 'An interpolated value',
  Extrapolated: 'An extrapolated value',
  Summarised: 'A summary',
  Taken: 'A value of the window',
  Formula: 'A formula',
  Null: 'No value',
};

function linesOf({ Events, Point, Uom: unit, Mode }: CellOrigin): Line[] {
  if (!Events?.Y.some((y) => y !== null)) return [];
  const events = { ...Events, name: 'Stored', unit, step: Mode && stepOf(Mode) };
  return Point ? [events, { X: [Point[0]], Y: [Point[1]], name: 'This cell', unit, dots: true }] : [events];
}

interface Props {
  view: DataView;
  cell: Position;
  onClose: () => void;
}

export default function OriginPanel({ view, cell, onClose }: Props) {
  const { data } = useAnswer('data', 'POST Designer/Origin', {
    path: useDraftPath(),
    body: view,
    query: { row: cell.row, column: cell.column },
  });
  const lines = useMemo(() => (data ? linesOf(data) : []), [data]);
  const facts = data && {
    Item: data.ItemId,
    Reference: data.Reference,
    Stream: data.StreamId === data.ItemId ? undefined : data.StreamId,
    Property: data.PropertyId,
    Key: data.Key === data.PropertyId ? undefined : data.Key,
  };
  return (
    <div role="group" aria-label="Origin of the cell" className={styles.origin}>
      <Row>
        <h2>{data ? HEADINGS[data.Kind] : 'Origin'}</h2>
        <Spacer />
        <IconButton icon={X} label="Close the origin" onPress={onClose} />
      </Row>
      <dl>
        {Object.entries(facts ?? {}).flatMap(([name, value]) =>
          value ? [<dt key={name}>{name}</dt>, <dd key={`${name} value`}>{value}</dd>] : [],
        )}
      </dl>
      <p>{data?.How.replace(/(\d)T(\d\d:\d\d:[\d.]*\d)Z?/g, '$1 $2')}</p>
      {lines.length > 0 && (
        <LinePlot
          label="Stored events around the cell"
          lines={lines}
          band={data?.Window}
          zone={isTimeCode(view.IndexTypeCode) ? zoneOf(view) : undefined}
        />
      )}
    </div>
  );
}
