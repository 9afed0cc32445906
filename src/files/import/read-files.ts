import { parse as parsePartly } from 'jsonc-parser';
import type { Workspace } from '../../engine/store/workspace';
import { invalid, within } from '../../model/fault';
import type { ImportSettings } from '../../model/import';
import { type JsonObject, parseJson } from '../../model/json';
import { sortedBy } from '../../model/text';
import { MANIFEST } from '../workspace/format';
import { stageWorkspace } from '../workspace/read';
import { USUAL_PREFIX, attachmentWork, streamOfFile } from './attachments';
import { decode } from '../bytes/encoding';
import { type GivenFile, type Input, type Job, checkLimits, inputOf, stemOf } from '../staging/input';
import { entriesOf, isGzip, isParquet, looksLikeJson, resourceKind, whyUnreadable } from './recognise';
import { type FileResource, stageResources } from './resources';
import { Stage } from '../staging/stage';
import type { TableStager } from './table-stager';
import { isZip, zipEntries } from './zip';

/** Enough of a file to tell what it is. */
const HEAD_BYTES = 8192;
const MAX_ZIP_DEPTH = 2;
/** What operating systems and editors leave in folders and zips. */
const SYSTEM_FILES = /(^|\/)(__MACOSX\/|\.DS_Store$|Thumbs\.db$|desktop\.ini$|\._|~\$|\.git\/)/i;

/** The files of an import, sorted by what their content shows them to be. */
class FileClassifier {
  readonly resources: FileResource[] = [];
  /** JSON that is no resource: a stream's events, metadata or tags, or a table. */
  readonly otherJson: Input[] = [];
  readonly tables: Record<'text' | 'workbook' | 'parquet', Input[]> = { text: [], workbook: [], parquet: [] };
  private readonly queues: Record<'zips' | 'files', { input: Input; depth: number }[]> = { zips: [], files: [] };
  private seen: Input[] = [];

  constructor(
    private readonly stage: Stage,
    private readonly job: Job,
  ) {}

  /** Zips are opened first, so that an import that is too large is refused before its many files are looked at. */
  async classify(inputs: readonly Input[]): Promise<void> {
    this.enqueue(inputs, 0);
    const { zips, files } = this.queues;
    let done = 0;
    while (zips.length || done < files.length) {
      let next = zips.shift();
      if (!next) {
        next = files[done]!;
        done++;
      }
      const { input, depth } = next;
      await this.job.step(`Looking at ${input.name}`, done / (files.length + 1) / 10);
      const bytes = (await input.read(HEAD_BYTES)).subarray(0, HEAD_BYTES);
      if (isZip(bytes) && depth < MAX_ZIP_DEPTH) await this.classifyZip(input, depth);
      else if (isGzip(bytes) && depth <= MAX_ZIP_DEPTH) await this.unpackGzip(input, depth);
      else if (isParquet(bytes)) this.tables.parquet.push(input);
      else await this.classifyFile(input, bytes);
    }
  }

  private enqueue(inputs: readonly Input[], depth: number): void {
    this.seen = this.seen.concat(inputs);
    checkLimits(this.seen);
    for (const input of sortedBy(inputs, ({ name }) => name)) {
      if (SYSTEM_FILES.test(input.name)) continue;
      const queue = /\.zip$/i.test(input.name) ? this.queues.zips : this.queues.files;
      queue.push({ input, depth });
    }
  }

  private async unpackGzip(input: Input, depth: number): Promise<void> {
    const { gunzipped } = await import('./gzip');
    this.enqueue([await gunzipped(input)], depth + 1);
  }

  private async classifyZip(input: Input, depth: number): Promise<void> {
    const entries = zipEntries(input.name, await input.read());
    const has = (path: string) => entries.some(({ name }) => name === `${input.name}/${path}`);
    checkLimits(entries);
    if (has('xl/workbook.xml') || (has('workbook.xml') && has('_rels/workbook.xml.rels')))
      this.tables.workbook.push(input);
    else if (has(MANIFEST)) await stageWorkspace(this.stage, input.name, entries, this.job);
    else if (has('[Content_Types].xml') || has('mimetype'))
      this.skip(input, 'it is an office document other than .xlsx; save it as .xlsx or CSV');
    else this.enqueue(entries, depth + 1);
  }

  private async classifyFile(input: Input, bytes: Uint8Array): Promise<void> {
    const head = decode(bytes, true).text;
    const unreadable = whyUnreadable(bytes, head, input.size);
    if (unreadable) this.skip(input, unreadable);
    else if (!looksLikeJson(head)) this.tables.text.push(input);
    else if (entriesOf(parsePartly(shallow(head))).some(resourceKind))
      this.addResources(input.name, decode(await input.read()).text);
    else this.otherJson.push(input);
  }

  private addResources(file: string, text: string): void {
    let entries = entriesOf(within(file, () => parseJson(text)));
    // Reading every digit is slow, and only very long whole numbers need it.
    if (/[^\d.]\d{16}/.test(text)) entries = entriesOf(parseJson(text, true));
    for (const [position, value] of entries.entries()) {
      const kind = resourceKind(value);
      if (kind) this.resources.push({ kind, file, position, value: value as JsonObject });
      else this.skip({ name: `${file}, entry ${position + 1}` }, 'it is no known kind of resource');
    }
  }

  private skip({ name }: Pick<Input, 'name'>, Reason: string): void {
    this.stage.skipped.push({ Name: name, Reason });
  }
}

/** The start of JSON, up to where it has opened so many brackets that a recursive parser could not follow. */
const shallow = (head: string) => /^(?:[^[{]*[[{]){0,400}[^[{]*/.exec(head)![0];

/** Most of the importer is about tables, so it is loaded only when a file may hold one. The samples have none. */
async function loadTableStager(stage: Stage, settings: ImportSettings, job: Job): Promise<TableStager> {
  const { TableStager } = await import('./table-stager');
  return new TableStager(stage, settings, job);
}

/** Stages each file as the attachment of a stream, or else as a table. */
async function stageOtherJson(
  stage: Stage,
  inputs: readonly Input[],
  settings: ImportSettings,
  job: Job,
): Promise<void> {
  const total = inputs.reduce((sum, { size }) => sum + size, 1);
  let done = 0;
  for (const input of inputs) {
    const report = (share: number) =>
      job.step(`Reading ${input.name}`, 0.1 + (0.9 * (done + share * input.size)) / total);
    await report(0);
    const stream = streamOfFile(stage, input.name);
    const bytes = await input.read();
    if (stream) {
      const work = await attachmentWork(stage, stream, input.name, bytes);
      const advance = () => within(input.name, () => work.next());
      for (let next = advance(); !next.done; next = advance()) await report(next.value);
    } else {
      await stageJsonTable(stage, input.name, bytes, settings, job);
    }
    done += input.size;
  }
}

async function stageJsonTable(stage: Stage, name: string, bytes: Uint8Array, settings: ImportSettings, job: Job) {
  const isNamedAsAttachment = USUAL_PREFIX.test(stemOf(name));
  if (!isNamedAsAttachment) {
    const tables = await loadTableStager(stage, settings, job);
    const isTable = await tables.json(name, decode(bytes).text);
    if (isTable) return;
  }
  stage.skipped.push({ Name: name, Reason: "it holds no resource or table, and its name ends in no stream's id" });
}

/** Reads files of any kind that can be imported. Nothing changes until the stage is committed. */
export async function readFiles(
  workspace: Workspace,
  namespaceId: string,
  files: readonly GivenFile[],
  settings: ImportSettings,
  job: Job,
) {
  const stage = new Stage(workspace, namespaceId);
  const classifier = new FileClassifier(stage, job);
  await classifier.classify(files.map(inputOf));
  await stageResources(stage, classifier.resources, job);
  await stageOtherJson(stage, classifier.otherJson, settings, job);
  for (const format of ['text', 'workbook', 'parquet'] as const) {
    for (const input of classifier.tables[format]) await (await loadTableStager(stage, settings, job))[format](input);
  }
  if (settings.ReadyCopy && classifier.resources.some(({ kind }) => kind === 'view') && !stage.tables.length) {
    const { stageReadyCopy } = await import('../views/ready-view');
    stageReadyCopy(stage, settings);
  }

  if (stage.hasContent()) stage.skipNonTables();
  else if (!stage.tables.length) {
    const [first] = stage.skipped;
    throw invalid(
      first
        ? `Nothing can be imported. ${first.Name} was skipped, as ${first.Reason}.`
        : 'There is nothing in the files to import.',
      'Give CSV, xlsx or Parquet tables, JSON resources, OMF messages or a workspace.',
    );
  }
  return stage;
}
