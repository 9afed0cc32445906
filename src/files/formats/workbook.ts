import { quoted } from '../../model/text';
import type { Input, Job } from '../staging/input';
import type { TypedTable } from './typed-table';
import { type WorkbookContext, sheetRows } from './workbook-sheet';
import { readSharedStrings } from './workbook-strings';
import { readStyleKinds } from './workbook-times';
import { type Attributes, decodeEntities, parsePart, unreadable, withoutPrefix } from './workbook-xml';

/** Excel writes `workbook.xml` in `xl/`, and some other programs at the top. */
const WORKBOOK_FOLDERS = ['xl/', ''];
const MAX_LISTED_PARTS = 200_000;

/** By their paths in lower case, since a workbook may spell a path in two ways. */
type Parts = ReadonlyMap<string, Input>;

interface Relationship {
  /** The end of its type's address, which the strict and the usual form share: `worksheet`, `styles` and so on. */
  kind: string;
  part: Input | undefined;
}

const partsOf = (name: string, entries: readonly Input[]): Parts =>
  new Map(entries.map((entry) => [entry.name.slice(name.length + 1).toLowerCase(), entry]));

const relationshipsPath = (folder: string) => `${folder}_rels/workbook.xml.rels`;

/** With its closing slash, or empty for the top. */
function workbookFolder(parts: Parts): string | undefined {
  return WORKBOOK_FOLDERS.find((folder) => parts.has(`${folder}workbook.xml`));
}

/** The elements with these names, in their order. */
async function readElements(parts: Parts, path: string, names: readonly string[], job: Job) {
  const part = parts.get(path);
  if (!part) throw unreadable(`it has no ${path}`);
  const elements: { name: string; attributes: Attributes }[] = [];
  const open = (name: string, attributes: () => Attributes) => {
    if (names.includes(name)) elements.push({ name, attributes: attributes() });
    if (elements.length > MAX_LISTED_PARTS) throw unreadable('it lists too many sheets');
  };
  await parsePart(part, { open }, job);
  return elements;
}

/** A target is relative to the workbook's folder, unless it starts with a slash. */
function pathOf(target: string, folder: string): string {
  const whole = target.startsWith('/') ? target : folder + target;
  const steps = decodeEntities(whole).toLowerCase().split(/[/\\]/);
  const path: string[] = [];
  for (const step of steps) {
    if (step === '..') path.pop();
    else if (step && step !== '.') path.push(step);
  }
  return path.join('/');
}

async function readRelationships(
  parts: Parts,
  folder: string,
  job: Job,
): Promise<Map<string | undefined, Relationship>> {
  const relationships = new Map<string | undefined, Relationship>();
  for (const { attributes } of await readElements(parts, relationshipsPath(folder), ['Relationship'], job)) {
    const { Id, Type = '', Target = '' } = attributes;
    relationships.set(Id, { kind: Type.slice(Type.lastIndexOf('/') + 1), part: parts.get(pathOf(Target, folder)) });
  }
  return relationships;
}

function relationshipId(sheet: Attributes): string | undefined {
  return Object.entries(sheet).find(([name]) => withoutPrefix(name) === 'id')?.[1];
}

/**
 * A table for each worksheet, hidden and empty ones too. `entries` are the files in the zip called `name`.
 * A sheet is unpacked and parsed only as far as its rows are asked for.
 */
export async function readWorkbook(name: string, entries: readonly Input[], job: Job): Promise<TypedTable[]> {
  const parts = partsOf(name, entries);
  const folder = workbookFolder(parts) ?? 'xl/';
  const elements = await readElements(parts, `${folder}workbook.xml`, ['workbookPr', 'sheet'], job);
  const relationships = await readRelationships(parts, folder, job);
  const related = (kind: string) => [...relationships.values()].find((each) => each.kind === kind)?.part;
  const strings = related('sharedStrings') ?? parts.get('xl/sharedstrings.xml');
  const styles = related('styles') ?? parts.get('xl/styles.xml');
  const context: WorkbookContext = {
    strings: strings ? await readSharedStrings(strings, job) : [],
    styles: styles ? await readStyleKinds(styles, job) : [],
    isFrom1904: elements.some(({ attributes }) => /^(1|true)$/i.test(attributes.date1904 ?? '')),
  };

  const tables: TypedTable[] = [];
  const used = new Set<Input>();
  for (const { attributes } of elements.filter((element) => element.name === 'sheet')) {
    const id = relationshipId(attributes);
    const relationship = relationships.get(id);
    // Charts and dialogs are listed as sheets, and so are macro modules, which have an empty id.
    if (id === '' || (relationship && relationship.kind !== 'worksheet')) continue;
    const sheetName = decodeEntities(attributes.name ?? '');
    const part = relationship?.part;
    if (!part || used.has(part)) throw unreadable(`its sheet ${quoted(sheetName)} is missing`);
    used.add(part);
    tables.push({ name: sheetName, rows: (rowsJob) => sheetRows(part, context, `Reading ${name}`, rowsJob) });
  }
  return tables;
}
