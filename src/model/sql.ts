/** The engines that a view can be printed for. */
export const SQL_DIALECTS = ['duckdb', 'spark'] as const;
export type SqlDialect = (typeof SQL_DIALECTS)[number];

/** The table of events that a printed query reads, unless another is named. */
export const DEFAULT_TABLE = 'events';
