import { Trash2 } from 'lucide-react';
import { useState } from 'react';
import type { Offer, QueryReport } from '../../../model/designer';
import { addColumns, changeQuery, fieldName, removeQuery } from '../../../model/edits';
import { counted, fold, formatCount, freeName, sameText } from '../../../model/text';
import { type DataView, type Field, type Query, isProperty } from '../../../model/view';
import { useLastGood } from '../../client/queries';
import { Hint, Row, Spacer } from '../../kit/controls/arrange';
import { Button, IconButton } from '../../kit/controls/Button';
import { CommitInput } from '../../kit/controls/inputs';
import { InputError } from '../../kit/controls/CodeInput';
import { QueryBox } from '../../search/QueryBox';
import { useQueryReport } from '../../state/answers';
import { edit, useView } from '../../state/draft';
import { ProblemNotice } from '../advice/ProblemList';
import { problemsAt, useProblems } from '../advice/problems';
import styles from './Fields.module.css';
import { OfferRow } from './OfferRow';
import { SourcePicker } from './SourcePicker';

const FIRST_OFFERS = 40;

function isUsed(view: DataView, queryId: string, offered: Field): boolean {
  const sets = view.DataFieldSets.filter(({ QueryId }) => sameText(QueryId, queryId));
  const covers = (own: string[], [first]: string[]) => first === undefined || own.some((key) => sameText(key, first));
  return [...view.GroupingFields, ...sets.flatMap((set) => [...set.DataFields, set.IdentifyingField])].some(
    (field) =>
      field?.Source === offered.Source &&
      covers(field.Keys, offered.Keys) &&
      covers(field.StreamReferenceNames, offered.StreamReferenceNames),
  );
}

/** What is measured comes first, then what describes the items, then their names. */
function rank({ Field: field }: Offer): number {
  if (isProperty(field)) return field.Keys[0] === 'Value' ? -1 : 0;
  return field.Source === 'Metadata' ? 1 : 2;
}

function statusOf(query: Query, report: QueryReport | undefined): string | undefined {
  const noun = query.Kind.toLowerCase();
  if (!query.Value?.trim()) return `Type * for every ${noun}, or press ↓ for what can be searched.`;
  if (!report) return undefined;
  const found = counted(report.ItemCount, noun);
  return report.IneligibleCount ? `${found}, and ${formatCount(report.IneligibleCount)} ineligible` : found;
}

function OfferList({ query, offers, itemCount }: { query: Query; offers: readonly Offer[]; itemCount: number }) {
  const view = useView();
  const [limit, setLimit] = useState(FIRST_OFFERS);
  return (
    <>
      <ul aria-label={`Fields of ${query.Id}`} className={styles.offers}>
        {offers
          .toSorted((a, b) => rank(a) - rank(b))
          .slice(0, limit)
          .map((offer) => (
            <OfferRow
              key={`${offer.Field.Source} ${fieldName(offer.Field)}`}
              offer={offer}
              queryId={query.Id}
              itemCount={itemCount}
              used={isUsed(view, query.Id, offer.Field)}
            />
          ))}
      </ul>
      {offers.length > limit && (
        <Button look="link" onPress={() => setLimit(limit + 200)}>
          Show more ({formatCount(offers.length - limit)} left)
        </Button>
      )}
    </>
  );
}

export function QueryCard({ query, index, filter }: { query: Query; index: number; filter: string }) {
  const view = useView();

  const { data } = useQueryReport(query);
  // The fields stay while the query is half typed.
  const report = useLastGood(data?.Error ? undefined : data);
  const offers = (report?.Offers ?? []).filter(({ Field, Examples }) =>
    fold([fieldName(Field), ...Examples].join('\n')).includes(fold(filter)),
  );
  const unused = offers.map(({ Field }) => Field).filter((field) => !isUsed(view, query.Id, field));
  const change = (part: Partial<Query>, kind?: string) => edit((before) => changeQuery(before, index, part), kind);
  const otherIds = view.Queries.filter((other) => other !== query).map(({ Id }) => Id);
  // A syntax error is shown under the box, and a query that is only unfinished needs no warning.
  const problems = problemsAt(useProblems(), `/Queries/${index}`).filter(
    ({ Code }) => query.Value && Code !== 'invalid' && Code !== 'no-fields',
  );
  return (
    <div role="group" aria-label={`Query ${query.Id}`} className={styles.query}>
      <Row>
        <CommitInput
          aria-label="Query name"
          title="The query's Id"
          className={styles.id}
          value={query.Id}
          onChange={(id) => id.trim() && change({ Id: freeName(id.trim(), otherIds, '') })}
        />
        <SourcePicker query={query} onChange={change} />
        <IconButton
          icon={Trash2}
          label={`Remove the query ${query.Id}`}
          onPress={() => edit((before) => removeQuery(before, index))}
        />
      </Row>
      <QueryBox
        label={`Search for ${query.Id}`}
        query={query}
        error={data?.Error}
        autoFocus={!query.Value}
        onChange={(Value) => change({ Value }, `query ${index}`)}
      />
      {data?.Error ? (
        <InputError>
          {data.Error.Reason} {data.Error.Resolution}
        </InputError>
      ) : (
        <Row>
          <Hint>
            <span role="status">{statusOf(query, report)}</span>
          </Hint>
          <Spacer />
          {unused.length > 0 && (
            <Button
              look="link"
              title="Add every field that is not in use to Columns"
              onPress={() => edit((before) => addColumns(before, query.Id, unused))}
            >
              Add all
            </Button>
          )}
        </Row>
      )}
      {problems.map((problem, i) => (
        <ProblemNotice key={i} problem={problem} />
      ))}
      <OfferList query={query} offers={offers} itemCount={report?.ItemCount ?? 0} />
      {filter && !offers.length && !!report?.Offers.length && <Hint>No field matches the filter.</Hint>}
    </div>
  );
}
