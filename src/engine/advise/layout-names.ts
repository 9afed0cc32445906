// The labels of a suggested layout's columns, and its title.
import { fieldName } from '../../model/edits';
import { distinct } from '../../model/text';
import type { DataView, Field } from '../../model/view';
import type { MeasuredFields } from './measured-fields';
import { describeLinks } from './synonyms';

export function labelled(fields: readonly Field[], identified: boolean, prefix: string): Field[] {
  return fields.map((field) => {
    // One field for all items may read several references, and the first of them would misname the others.
    if (identified && fields.length === 1 && field.StreamReferenceNames.length > 1)
      return { ...field, Label: `${prefix} {IdentifyingValue}`.trim() };
    const [reference] = field.StreamReferenceNames;
    const alone = fields.filter((other) => other.StreamReferenceNames[0] === reference).length === 1;
    const parts = [
      prefix,
      identified && '{IdentifyingValue}',
      reference && '{StreamReferenceName}',
      !(alone && (identified || reference)) && '{Key}',
    ];
    return { ...field, Label: parts.filter(Boolean).join(' ') };
  });
}

export function titleOf({ GroupingFields, DataFieldSets }: DataView, measured: readonly MeasuredFields[]): string {
  const names = (fields: readonly Field[]) =>
    distinct(
      fields.map((field) =>
        field.Source === 'Tags' ? `tag of ${field.Keys.slice(0, 3).join('/')}` : fieldName(field),
      ),
    ).join(', ');
  const identifying = names(DataFieldSets.flatMap(({ IdentifyingField }) => IdentifyingField ?? []));
  const columns = identifying ? `a column for each ${identifying}` : 'a column for each property';
  const parts = [
    GroupingFields.length ? `Rows for each ${names(GroupingFields)}; ${columns}` : `Side by side: ${columns}`,
  ];
  const links = measured.flatMap((fields) => fields.links);
  if (links.length) parts.push(`link ${describeLinks(links)}`);
  if (DataFieldSets.some(({ DataFields }, q) => DataFields.length < measured[q]!.synonyms.length))
    parts.push('each column shows the one property of its items');
  if (DataFieldSets.some(({ DataFields }) => DataFields.some(({ IncludeUom }) => IncludeUom)))
    parts.push('units differ from row to row');
  return parts.join('; ');
}
