// The tables of docs/definition.md and docs/options-reference.md.
import { slug } from 'github-slugger';
import { TOKENS } from '../../src/engine/resolve/labels';
import { OTHER_LABEL_TOKENS, type PropertyHelp } from '../../src/model/definition-help';
import { FUNCTION_ARGUMENTS, FUNCTION_MEANINGS } from '../../src/model/formula-functions';
import { DEFINITION_PARTS, type JsonSchema, definitionJsonSchema, propertiesOf } from '../../src/model/json-schema';
import { SIGNAL_HELP } from '../../src/model/options-help';
import { TAKE_NAMES, TAKE_ORDER } from '../../src/model/takes';
import { LABEL_TOKENS } from '../../src/model/view';
import { type Parts, code, codeList, described, table } from './markdown';

interface Property {
  name: string;
  json: JsonSchema;
  help: PropertyHelp;
  isRequired: boolean;
}

const TYPE_WORDS: Record<string, string> = { string: 'text', number: 'number', boolean: 'true or false' };

/** Each kind of object within a schema, by its title. */
function objectsIn(json: JsonSchema, found = new Map<string, JsonSchema>()): Map<string, JsonSchema> {
  if (json.items) objectsIn(json.items as JsonSchema, found);
  if (!json.properties) return found;
  found.set(described(`The object with ${Object.keys(json.properties).join(', ')}`, json.title), json);
  for (const property of Object.values(propertiesOf(json))) objectsIn(property, found);
  return found;
}

function propertiesIn(title: string, object: JsonSchema): Property[] {
  const { help } = DEFINITION_PARTS.find((part) => part.title === title)!;
  return Object.entries(propertiesOf(object)).map(([name, json]) => {
    described(`${title}.${name}`, help[name]?.meaning);
    return { name, json, help: help[name]!, isRequired: !!object.required?.includes(name) };
  });
}

function typeOf(json: JsonSchema): string {
  if (json.items) return `list of ${typeOf(json.items as JsonSchema)}`;
  if (json.title) return `[${json.title}](#${slug(json.title)})`;
  if (json.enum) return codeList(json.enum.map(String));
  return described(`The type ${String(json.type)}`, TYPE_WORDS[String(json.type)]);
}

/** Long lists of values would make a table's column too wide, so they follow the table. */
const MOST_VALUES_IN_CELL = 3;
const listsValuesApart = ({ json, help }: Property) => !!help.values || (json.enum?.length ?? 0) > MOST_VALUES_IN_CELL;

function typeCell(property: Property): string {
  if (property.name === 'Take') return 'a [take](options-reference.md#takes)';
  return listsValuesApart(property) ? 'see below' : typeOf(property.json);
}

function defaultCell({ json, help, isRequired }: Property): string {
  if (isRequired) return 'required';
  if (json.items) return 'empty';
  if (json.default === undefined) return help.byDefault ?? 'none';
  return code(typeof json.default === 'string' ? json.default : JSON.stringify(json.default));
}

function valuesOf({ name, json, help: { values } }: Property): string {
  const names = json.enum!.map(String);
  if (!values) return `${code(name)} is one of ${codeList(names)}.`;
  const rows = names.map((value) => [code(value), described(`${name}: ${value}`, values[value])]);
  return table([code(name), 'Meaning'], rows);
}

function propertyTables(properties: readonly Property[]): string {
  const rows = properties.map((one) => [code(one.name), typeCell(one), defaultCell(one), one.help.meaning]);
  const valueLists = properties.filter((one) => listsValuesApart(one) && one.name !== 'Take').map(valuesOf);
  return [table(['Property', 'Type', 'Default', 'Meaning'], rows), ...valueLists].join('\n\n');
}

function tokenTable(): string {
  const meanings: Record<string, string> = { ...LABEL_TOKENS, ...OTHER_LABEL_TOKENS };
  const rows = TOKENS.map((token) => [code(`{${token}}`), described(`The token ${token}`, meanings[token])]);
  return table(['Token', 'Becomes'], rows);
}

export function definitionParts(): Parts {
  const parts: Parts = { 'Label tokens': tokenTable() };
  const isSignalSetting = ({ name }: Property) => name in SIGNAL_HELP;
  for (const [title, object] of objectsIn(definitionJsonSchema())) {
    const properties = propertiesIn(title, object);
    parts[title] = propertyTables(properties.filter((one) => !isSignalSetting(one)));
    // `Designer` has the same ones, so they are listed once.
    if (title === 'Column') parts['Signal settings'] = propertyTables(properties.filter(isSignalSetting));
  }
  return parts;
}

export function optionParts(): Parts {
  const takes = TAKE_ORDER.map((take) => [
    code(take),
    TAKE_NAMES[take],
    described(`The take ${take}`, SIGNAL_HELP.Take.values?.[take]),
  ]);
  const functions = Object.entries(FUNCTION_ARGUMENTS).map(([name, parameters]) => [
    code(`${name}(${parameters})`),
    described(`The function ${name}`, FUNCTION_MEANINGS[name]),
  ]);
  return { Takes: table(['Take', 'On screen', 'Gives'], takes), Functions: table(['Function', 'Gives'], functions) };
}
