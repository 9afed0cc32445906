import { useMutation } from '@tanstack/react-query';
import { Copy, Download } from 'lucide-react';
import { useState } from 'react';
import { DEFAULT_TABLE, SQL_DIALECTS, type SqlDialect } from '../../../model/sql';
import { formatCount } from '../../../model/text';
import { useAnswer } from '../../client/queries';
import { Hint, Row, Spacer } from '../../kit/controls/arrange';
import { Button, IconButton } from '../../kit/controls/Button';
import { copyText } from '../../kit/controls/clipboard';
import { Dialog } from '../../kit/controls/Dialog';
import { download } from '../../kit/controls/download';
import { Segments, TextArea, TextInput } from '../../kit/controls/inputs';
import { Failure, Notice, ProgressBar } from '../../kit/controls/notices';
import { notify, reportFailure } from '../../kit/controls/toasts';
import { useJob } from '../../kit/controls/useJob';
import { exportedView } from './exported-view';
import { saveEvents } from './save-events';
import { EVENTS_FILE, plainTableName, queryFileOf, runLines } from './sql-lines';
import styles from './SqlDialog.module.css';

const ENGINES: Record<SqlDialect, { name: string; pythonPackage: string }> = {
  duckdb: { name: 'DuckDB', pythonPackage: 'duckdb' },
  spark: { name: 'Spark', pythonPackage: 'pyspark' },
};
const DIALECT_OPTIONS = SQL_DIALECTS.map((dialect) => [dialect, ENGINES[dialect].name] as const);

/** A query grows with its streams, and a text area with megabytes in it stalls the page. */
const MAX_SHOWN_CHARACTERS = 100_000;

const copy = (text: string, what: string) => reportFailure(copyText(text).then(() => notify(`Copied the ${what}.`)));

function QueryText({ text, error }: { text: string; error: unknown }) {
  const shown = text.slice(0, MAX_SHOWN_CHARACTERS);
  return (
    <div className={styles.query}>
      {error ? (
        <div className={styles.refusal}>
          <Failure error={error} />
        </div>
      ) : (
        <TextArea aria-label="Query" readOnly wrap="off" value={shown} onChange={() => undefined} />
      )}
      {shown !== text && (
        <Hint>These are the first {formatCount(shown.length)} characters. Copy or save the query for all of it.</Hint>
      )}
    </div>
  );
}

function EventsSection() {
  const job = useJob();
  const { mutate, data: saved, error } = useMutation({ mutationFn: () => job.start(saveEvents) });
  return (
    <section aria-label="Events" className={styles.section}>
      <h3>Save the events</h3>
      <Hint>All that this view's streams hold.</Hint>
      <Row>
        <Button icon={Download} onPress={() => job.running || mutate()}>
          Save {EVENTS_FILE}
        </Button>
      </Row>
      {job.running && <ProgressBar label="Saving the events" progress={job.progress} />}
      {saved && <Notice tone={saved.tone}>{saved.text}</Notice>}
      <Failure error={error} />
    </section>
  );
}

function RunSection({ dialect, table, queryFile }: { dialect: SqlDialect; table: string; queryFile: string }) {
  const lines = runLines(dialect, table, queryFile);
  return (
    <section aria-label="Running it" className={styles.section}>
      <h3>Run it in Python</h3>
      <Hint>
        {plainTableName(table) === undefined ? 'Over the table in your own database' : 'In the folder of both files'},
        after <code>pip install {ENGINES[dialect].pythonPackage}</code>.
      </Hint>
      <div className={styles.lines}>
        <TextArea aria-label="Python" readOnly rows={5} wrap="off" value={lines} onChange={() => undefined} />
        <IconButton icon={Copy} label="Copy the Python" onPress={() => copy(lines, 'Python')} />
      </div>
    </section>
  );
}

export default function SqlDialog() {
  const [{ path, view, fault, stem, showsServiceTable }] = useState(exportedView);
  const [dialect, setDialect] = useState<SqlDialect>('duckdb');
  const [typedTable, setTypedTable] = useState(DEFAULT_TABLE);
  const table = typedTable.trim() || DEFAULT_TABLE;
  const input = fault ? undefined : { path, query: { dialect, table }, body: view };
  const { data, error, isPlaceholderData } = useAnswer('data', 'POST Designer/Sql', input);
  const refusal = fault ?? error;
  const query = data?.Sql ?? '';
  const isReady = !!query && !isPlaceholderData;
  const queryFile = queryFileOf(stem);
  const save = () => download(queryFile, new Blob([`${query.trimEnd()}\n`], { type: 'application/sql' }));
  return (
    <Dialog
      wide
      title="Export as SQL"
      closeLabel="Close"
      action={{ label: 'Save the query', run: save, stays: true, disabled: !isReady }}
      extra={
        <>
          <Button icon={Copy} isDisabled={!isReady} onPress={() => copy(query, 'query')}>
            Copy the query
          </Button>
          <Spacer />
        </>
      }
    >
      {showsServiceTable && <Notice>This is the service's table, as in the preview, without your options.</Notice>}
      <Row wrap>
        <Segments label="Engine" value={dialect} options={DIALECT_OPTIONS} onChange={setDialect} />
        <label className={styles.table}>
          Table of events
          <TextInput value={typedTable} placeholder={DEFAULT_TABLE} onChange={setTypedTable} />
        </label>
        <Spacer />
        {query && <Hint>For a longer range, edit the query's start and end.</Hint>}
      </Row>
      <QueryText text={query} error={refusal} />
      <div className={styles.steps}>
        <EventsSection />
        {!refusal && <RunSection dialect={dialect} table={table} queryFile={queryFile} />}
      </div>
    </Dialog>
  );
}
