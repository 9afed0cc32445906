// A local Spark in a child process, for the tests and the benchmark. It listens on loopback only.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

interface SparkRequest {
  /** The file that the table `events` reads. */
  parquet: string;
  sql: string;
  settings?: Record<string, string>;
  /** Gives the plan, and runs nothing. */
  explain?: boolean;
}

interface SparkAnswer {
  names: string[];
  types: string[];
  rows: unknown[][];
  plan: string;
  error?: string;
}

/** Tells an answer from what Spark prints itself. */
const MARK = 'ANSWER ';

/** `python` has pyspark, and `folder` takes what Spark writes. It must be started in the project's root. */
export function startSpark(python: string, folder: string) {
  const env = { ...process.env, SPARK_LOCAL_IP: '127.0.0.1', SPARK_LOCAL_DIRS: folder, PYSPARK_PYTHON: python };
  const child = spawn(python, ['scripts/spark-runner.py', folder], { env });
  let complaints = '';
  child.stderr.on('data', (chunk: Buffer) => (complaints = (complaints + chunk.toString()).slice(-4000)));
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();

  async function ask(request: SparkRequest): Promise<SparkAnswer> {
    child.stdin.write(`${JSON.stringify(request)}\n`);
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      if (!line.value.startsWith(MARK)) continue;
      const answer = JSON.parse(line.value.slice(MARK.length)) as SparkAnswer;
      if (answer.error) throw new Error(answer.error);
      return answer;
    }
    throw new Error(`Spark has stopped: ${complaints}`);
  }

  const close = () => new Promise((resolve) => child.once('exit', resolve).stdin?.end());
  return { ask, close };
}
