// The lines of Python that run a saved query over the saved events.
import { outcomeOf } from '../../../model/fault';
import { type SqlDialect, tableNameParts } from '../../../model/sql';
import { backslashed } from './snippets-table';

export const EVENTS_FILE = 'events.parquet';

/** Browsers replace some characters of a file's name, and the lines must name the file as it is saved. */
export const queryFileOf = (stem: string): string => `${stem.replace(/[^\p{L}\p{N}-]+/gu, '_')}.sql`;

/** A table's name without its quotes. Undefined if it is no name, or has several parts as only a table in a database can. */
export function plainTableName(table: string): string | undefined {
  const parts = outcomeOf(() => tableNameParts(table.trim()));
  return Array.isArray(parts) && parts.length === 1 ? parts[0] : undefined;
}

/** Spark reads a view's name as SQL does. */
const sparkName = (name: string) => (/^[a-z_]\w*$/i.test(name) ? name : `\`${name.replaceAll('`', '``')}\``);

/** `reading` is the line that reads the query. Without a `name`, the engine has the table already. */
const LINES: Record<SqlDialect, (reading: string, name: string | undefined) => (string | false)[]> = {
  duckdb: (reading, name) => [
    'import duckdb',
    name === undefined ? 'db = duckdb.connect("YOUR.duckdb", read_only=True)' : 'db = duckdb.connect()',
    name !== undefined && `db.read_parquet("${EVENTS_FILE}").create_view(${backslashed(name)})`,
    reading,
    'db.sql(query).show()',
  ],
  spark: (reading, name) => [
    'from pyspark.sql import SparkSession',
    'spark = SparkSession.builder.getOrCreate()',
    name !== undefined &&
      `spark.read.parquet("${EVENTS_FILE}").createOrReplaceTempView(${backslashed(sparkName(name))})`,
    reading,
    'spark.sql(query).show()',
  ],
};

export function runLines(dialect: SqlDialect, table: string, queryFile: string): string {
  // Read as bytes, since reading text would change the line breaks inside the query's strings.
  const reading = `query = open(${backslashed(queryFile)}, "rb").read().decode()`;
  return LINES[dialect](reading, plainTableName(table)).filter(Boolean).join('\n');
}
