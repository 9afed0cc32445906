// The JSON Schema of a definition, for our JSON editor and for anyone else's.
import * as z from 'zod/mini';
import { VIEW_INDEX_CODES } from './codes';
import { FIELD_HELP, FIELD_SET_HELP, type PropertyHelp, QUERY_HELP, VIEW_HELP } from './definition-help';
import { isStrict } from './lenient';
import { columnEntrySchema, validRangeSchema, viewOptionsSchema } from './options';
import { COLUMN_HELP, OPTIONS_HELP, VALID_RANGE_HELP } from './options-help';
import { dataViewSchema, fieldSchema, fieldSetSchema, querySchema } from './view';

export type JsonSchema = z.core.JSONSchema.BaseSchema;

export interface DefinitionPart {
  /** The part's heading in docs/definition.md. */
  title: string;
  schema: z.core.$ZodType;
  help: Record<string, PropertyHelp>;
}

/** Every kind of object that a definition holds. */
export const DEFINITION_PARTS: readonly DefinitionPart[] = [
  { title: 'View', schema: dataViewSchema, help: VIEW_HELP },
  { title: 'Query', schema: querySchema, help: QUERY_HELP },
  { title: 'Field set', schema: fieldSetSchema, help: FIELD_SET_HELP },
  { title: 'Field', schema: fieldSchema, help: FIELD_HELP },
  { title: 'Designer', schema: viewOptionsSchema, help: OPTIONS_HELP },
  { title: 'Column', schema: columnEntrySchema, help: COLUMN_HELP },
  { title: 'Valid range', schema: validRangeSchema, help: VALID_RANGE_HELP },
];

/** Editors show the Markdown forms, and other tools the plain one. */
function addHelp(property: JsonSchema, { meaning, byDefault, values }: PropertyHelp): void {
  const text = byDefault ? `${meaning} Default: ${byDefault}.` : meaning;
  property.description = text.replaceAll('`', '');
  property.markdownDescription = text;
  if (values) property.markdownEnumDescriptions = property.enum?.map((value) => values[String(value)]);
}

export const propertiesOf = (json: JsonSchema) => json.properties as Record<string, JsonSchema>;

/** Adds the help to every part within a schema. It knows the parts by their titles. */
function describe(json: JsonSchema): void {
  if (json.items) describe(json.items as JsonSchema);
  const part = DEFINITION_PARTS.find(({ title }) => title === json.title);
  if (!part) return;
  if (isStrict(part.schema)) json.additionalProperties = false;
  const properties = propertiesOf(json);
  for (const [name, help] of Object.entries(part.help)) {
    const property = { ...properties[name] };
    describe(property);
    addHelp(property, help);
    properties[name] = property;
  }
}

/** It has the one spelling that we write. Our reader takes more, such as names in any case. */
export function definitionJsonSchema(): JsonSchema {
  const metadata = z.registry<{ title: string }>();
  for (const { schema, title } of DEFINITION_PARTS) metadata.add(schema, { title });
  const json: JsonSchema = z.toJSONSchema(dataViewSchema, { target: 'draft-7', io: 'input', metadata });
  describe(json);
  propertiesOf(json).IndexTypeCode!.enum = [...VIEW_INDEX_CODES];
  return json;
}
