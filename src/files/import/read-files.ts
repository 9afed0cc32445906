import { parse as parsePartly } from 'jsonc-parser';
import type { Workspace } from '../../engine/store/workspace';
import { invalid, within } from '../../model/fault';
import { type JsonObject, parseJson } from '../../model/json';
import { sortedBy } from '../../model/text';
import { stageAttachment, streamOfFile } from './attachments';
import { decode } from './encoding';
import { type GivenFile, type Input, type Job, checkLimits, inputOf } from './input';
import { entriesOf, looksLikeJson, resourceKind } from './recognise';
import { type Resource, stageResources } from './resources';
import { Stage } from './stage';
import { isZip, zipEntries } from './zip';

/** Enough of a file to tell what it is. */
const HEAD_BYTES = 8192;
/** What operating systems leave in folders and zips. */
const LITTER = /(^|\/)(__MACOSX\/|\.DS_Store$|Thumbs\.db$|desktop\.ini$|\._|\.git\/)/i;

async function unpacked(files: readonly GivenFile[]): Promise<Input[]> {
  const given = files.map(inputOf);
  checkLimits(given);
  const inputs: Input[][] = [];
  for (const input of given)
    inputs.push(isZip(await input.read(4)) ? zipEntries(input.name, await input.read()) : [input]);
  checkLimits(inputs.flat());
  return sortedBy(inputs.flat(), ({ name }) => name).filter(({ name }) => !LITTER.test(name));
}

const textOf = async (input: Input) => decode(await input.read()).text;

function resourcesIn(stage: Stage, file: string, text: string): Resource[] {
  let entries = entriesOf(within(file, () => parseJson(text)));
  // Only events can need more digits than a double has, and reading them exactly is slow.
  const needsDigits = entries.some((entry) => resourceKind(entry) === 'omfData') && /[^\d.]\d{16}/.test(text);
  if (needsDigits) entries = entriesOf(parseJson(text, true));
  return entries.flatMap((value, position) => {
    const kind = resourceKind(value);
    if (!kind)
      stage.skipped.push({ Name: `${file}, entry ${position + 1}`, Reason: 'it is no known kind of resource' });
    return kind ? [{ kind, file, position, value: value as JsonObject }] : [];
  });
}

/** Reads files of any kind that can be imported. Nothing changes until the stage is committed. */
export async function readFiles(workspace: Workspace, namespaceId: string, files: readonly GivenFile[], job: Job) {
  const stage = new Stage(workspace, namespaceId);
  const inputs = await unpacked(files);
  const resources: Resource[][] = [];
  const attachments: Input[] = [];
  for (const [i, input] of inputs.entries()) {
    await job.step(`Looking at ${input.name}`, i / inputs.length / 10);
    const head = decode((await input.read(HEAD_BYTES)).subarray(0, HEAD_BYTES), true).text;
    if (!looksLikeJson(head)) {
      stage.skipped.push({ Name: input.name, Reason: head.trim() ? 'it is not JSON' : 'it is empty' });
    } else if (entriesOf(parsePartly(head.replace(/[[{]{64}[^]*/, ''))).some(resourceKind)) {
      resources.push(resourcesIn(stage, input.name, await textOf(input)));
    } else attachments.push(input);
  }
  await stageResources(stage, resources.flat(), job);

  const total = attachments.reduce((sum, { size }) => sum + size, 1);
  let done = 0;
  for (const input of attachments) {
    await job.step(`Reading ${input.name}`, 0.1 + (0.9 * done) / total);
    const [stream, text] = [streamOfFile(stage, input.name), await textOf(input)];
    if (stream) within(input.name, () => stageAttachment(stage, stream, input.name, text));
    else {
      within(input.name, () => parseJson(text));
      stage.skipped.push({ Name: input.name, Reason: "it holds no resource, and its name ends in no stream's id" });
    }
    done += input.size;
  }
  if (!resources.length && stage.skipped.length === inputs.length) {
    const [first] = stage.skipped;
    throw invalid(
      first ? `Nothing can be imported. ${first.Name} was skipped, as ${first.Reason}.` : 'There are no files.',
      'Give JSON types, streams and their data, OMF messages, or data views.',
    );
  }
  return stage;
}
