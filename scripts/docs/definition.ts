// The generated parts of docs/definition.md and docs/options-reference.md.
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
  if (json.enum) return 'a choice';
  return described(`The type ${String(json.type)}`, TYPE_WORDS[String(json.type)]);
}

function defaultOf({ json, help, isRequired }: Property): string {
  if (isRequired) return 'required';
  if (json.default === undefined || json.items) return help.byDefault ? `default: ${help.byDefault}` : 'optional';
  return `default: ${code(typeof json.default === 'string' ? json.default : JSON.stringify(json.default))}`;
}

/** What follows the meaning of an enum. */
function choicesOf({ name, json, help: { values } }: Property): string {
  const choices = json.enum?.map(String);
  if (!choices) return '';
  if (name === 'Take') return ' Choose one of the [takes](options-reference.md#takes).';
  if (!values) return ` Choices: ${codeList(choices)}.`;
  return choices.map((choice) => `\n  - ${code(choice)}: ${described(`${name}: ${choice}`, values[choice])}.`).join('');
}

/** A list stays readable in the narrow panel of Help, which a table of four columns does not. */
const propertyList = (properties: readonly Property[]) =>
  properties
    .map(
      (one) => `- **${code(one.name)}** (${typeOf(one.json)}, ${defaultOf(one)}): ${one.help.meaning}${choicesOf(one)}`,
    )
    .join('\n');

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
    parts[title] = propertyList(properties.filter((one) => !isSignalSetting(one)));
    // `Designer` has the same ones, so they are listed once.
    if (title === 'Column') parts['Signal settings'] = propertyList(properties.filter(isSignalSetting));
  }
  return parts;
}

export function optionParts(): Parts {
  const takes = TAKE_ORDER.map((take) => [
    TAKE_NAMES[take] === take ? code(take) : `${code(take)} (${TAKE_NAMES[take]})`,
    described(`The take ${take}`, SIGNAL_HELP.Take.values?.[take]),
  ]);
  const functions = Object.entries(FUNCTION_ARGUMENTS).map(([name, parameters]) => [
    code(`${name}(${parameters})`),
    described(`The function ${name}`, FUNCTION_MEANINGS[name]),
  ]);
  return { Takes: table(['Take', 'Gives'], takes), Functions: table(['Function', 'Gives'], functions) };
}
