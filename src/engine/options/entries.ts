// Reads the entries of `Columns`, with the defaults that stand in `Designer` itself.
import type { Path } from '../../model/fault';
import type { ColumnEntry, SignalOptions, ViewOptions } from '../../model/options';
import { fold } from '../../model/text';
import type { ValueType } from '../store/value-type';
import { readInterval } from '../table/steps';
import type { CurveSettings } from '../takes/signal-block';

export const entryPath = (entry: number, ...rest: string[]): Path => ['Designer', 'Columns', entry, ...rest];

/** What applies to a signal: the entry's own settings, and the defaults for the rest. `""` turns a default off. */
export function optionsInForce(defaults: ViewOptions, entry: ColumnEntry = {}): SignalOptions {
  return {
    Take: entry.Take ?? defaults.Take,
    Valid: entry.Valid ?? defaults.Valid,
    BadQuality: entry.BadQuality ?? defaults.BadQuality,
    Between: entry.Between ?? defaults.Between,
    MaxGap: (entry.MaxGap ?? defaults.MaxGap)?.trim() || undefined,
    StopAtDataEnd: entry.StopAtDataEnd ?? defaults.StopAtDataEnd,
    While: (entry.While ?? defaults.While)?.trim() ? (entry.While ?? defaults.While) : undefined,
    MinCoverage: entry.MinCoverage ?? defaults.MinCoverage,
  };
}

/** An empty range or list of qualities counts as none. */
export function curveSettingsOf(
  { Valid, BadQuality, Between, MaxGap }: SignalOptions,
  indexType: ValueType,
): CurveSettings {
  return {
    valid: Valid?.Min === undefined && Valid?.Max === undefined ? undefined : Valid,
    badQuality: BadQuality?.length ? new Set(BadQuality.map(fold)) : undefined,
    between: Between,
    maxGap: MaxGap ? Number(readInterval(MaxGap, indexType)) : undefined,
  };
}
