// The last phase: a reading's streams, its view and its source go onto the stage.
import type { Stream } from '../../engine/store/records';
import type { Decimal, Source, TableReading } from '../../model/import';
import { quoted } from '../../model/text';
import type { Job } from '../staging/input';
import type { Stage } from '../staging/stage';
import { type ViewSettings, stageReadyView } from '../views/ready-view';
import { stageTagParts, tagPatternOf } from '../views/tag-groups';
import { type Reading, isByNumber } from './readings/reading';
import { keepSource, sourceNamed } from './readings/sources';
import { eventsOf } from './streams/events';
import { metadataNames } from './streams/stream-plans';
import { streamFor } from './streams/table-stream';
import type { Remarks } from './words/remarks';

interface Destination {
  stage: Stage;
  followed: Source | undefined;
  views: ViewSettings;
  decimal: Decimal | undefined;
  remarks: Remarks;
  shown: TableReading;
}

const indexTypeOf = (reading: Reading) => (isByNumber(reading) ? 'Double' : 'DateTime');

/** A column that must be read again for its exact text shows that before any stream is on the stage. */
function requireSpellings({ groups }: Reading): void {
  for (const { set, plans } of groups) {
    const texts = plans.filter(({ type }) => type === 'Text');
    for (const { column } of texts) for (const row of set.rows) column.cells.exactTextAt(row);
  }
}

async function stageStreams(reading: Reading, { stage, remarks }: Destination, job: Job): Promise<Stream[]> {
  const { table, groups } = reading;
  const ids: string[] = [];
  for (const [g, { set, ordered, plans }] of groups.entries()) {
    for (const [p, { id, column, qualityColumn, unit, otherUnits }] of plans.entries()) {
      await job.step('Making streams', 0.9 + (0.1 * (g + p / plans.length)) / groups.length);
      const { stream, value } = streamFor(stage, plans[p]!, set.rows, indexTypeOf(reading));
      const quality = qualityColumn === undefined ? undefined : table.values[qualityColumn]!.cells;
      stream.series.merge(eventsOf(stream, value, { set, ordered, column, quality }, remarks));
      ids.push(id);
      if (!otherUnits.length) continue;
      remarks.say(
        `${quoted(id)} has several units; ${unit} was taken, and values in ${otherUnits.join(', ')} were not converted.`,
      );
    }
    for (const i of ordered.repeated) remarks.repeated.add(set.lineOf(ordered.rows[i]!));
    remarks.skippedHour += ordered.skippedHour;
    remarks.repeatedHour += ordered.repeatedHour;
  }
  return ids.map((id) => stage.stream(id)!);
}

function keepSettings(
  reading: Reading,
  { stage, followed, decimal }: Destination,
  own: Pick<Source, 'Keys' | 'TagParts'>,
): void {
  const { table, index, source, earlier, zoneName } = reading;
  const { order, matters } = index.timeColumns[0]!;
  const kept: Source = {
    Id: source,
    Headings: table.headings.map(({ name }) => name),
    Settings: { ...table.settings, TimeZone: zoneName },
    Shown: { DateOrder: matters ? order : followed?.Shown.DateOrder, Decimal: decimal ?? followed?.Shown.Decimal },
    ...own,
  };
  keepSource(stage, kept);
  // The tags of a long table stay with the source of their first file, which is where the next one will look.
  if (earlier) keepSource(stage, { ...kept, Id: earlier.name });
}

export async function stageReading(reading: Reading, destination: Destination, job: Job): Promise<Stream[]> {
  const { table, arrangement, source, earlier, zoneName } = reading;
  const { stage, views, shown } = destination;
  requireSpellings(reading);
  const streams = await stageStreams(reading, destination, job);
  const { layout, roles } = arrangement;
  const keyNames = [...metadataNames(table, roles)].filter(([column]) => roles[column] === 'Key');
  const keys = layout === 'long' ? [] : keyNames.map(([, name]) => name);
  const TagParts = (earlier?.source ?? sourceNamed(stage, source))?.TagParts;
  const isNew = !streams.some(({ definition }) => stage.target.streams.find(definition.Id));
  if (TagParts) stageTagParts(stage, streams, TagParts);
  else if (!keys.length && isNew) shown.TagPattern = tagPatternOf(streams);
  shown.StreamSource = earlier?.name ?? source;
  shown.ViewId = stageReadyView(
    stage,
    { source, streams, keys, index: indexTypeOf(reading), TimeZone: zoneName },
    views,
  );
  if (roles.includes('Quality')) shown.LeftOutQualities = stage.namespace.views.get(shown.ViewId).Designer?.BadQuality;
  keepSettings(reading, destination, { Keys: keys, TagParts });
  return streams;
}
