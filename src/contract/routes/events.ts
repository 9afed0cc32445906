import type { OmfEffect, Plot } from '../../model/designer';
import type { EventSummary, StreamEvent } from '../../model/stream';
import type { EventPage, EventsInForm } from '../parts/answers';
import type { EventsBody, OmfBody } from '../parts/bodies';
import type {
  EventFormQuery,
  IndexQuery,
  InterpolatedEventsQuery,
  PageQuery,
  StoredEventsQuery,
  SummariesQuery,
  WindowQuery,
} from '../parts/queries';

interface StoredRead {
  query: StoredEventsQuery & EventFormQuery;
  answer: EventsInForm | EventPage;
}

interface EndRead {
  query: EventFormQuery;
  answer: StreamEvent | EventsInForm | null;
}

interface InterpolatedRead {
  query: InterpolatedEventsQuery & EventFormQuery;
  answer: EventsInForm;
}

interface SummariesRead {
  query: SummariesQuery & {
    /** Summaries have only this one form. */
    form: 'default';
  };
  required: keyof WindowQuery;
  answer: EventSummary[];
}

export interface EventRoutes {
  /** Reads stored events at indexes, from an index on, or in a window. */
  'GET Streams/:id/Data': StoredRead;
  /** Reads the first event. */
  'GET Streams/:id/Data/First': EndRead;
  /** Reads the last event. */
  'GET Streams/:id/Data/Last': EndRead;
  /** Reads interpolated events at indexes, or evenly spread over a window. */
  'GET Streams/:id/Data/Interpolated': InterpolatedRead;
  /** Summarises equal parts of a window. */
  'GET Streams/:id/Data/Summaries': SummariesRead;

  /** The same as `Data`. */
  'GET Streams/:id/Data/Transform': StoredRead;
  /** The same as `Data/First`. */
  'GET Streams/:id/Data/Transform/First': EndRead;
  /** The same as `Data/Last`. */
  'GET Streams/:id/Data/Transform/Last': EndRead;
  /** The same as `Data/Interpolated`. */
  'GET Streams/:id/Data/Transform/Interpolated': InterpolatedRead;
  /** The same as `Data/Summaries`. */
  'GET Streams/:id/Data/Transform/Summaries': SummariesRead;

  /** Inserts events at indexes that have none. */
  'POST Streams/:id/Data': { body: EventsBody; answer: null };
  /** Adds events, and replaces those that are stored at the same indexes. */
  'PUT Streams/:id/Data': {
    query: {
      /** With `false`, only stored events may be replaced. */
      allowCreate: boolean;
    };
    body: EventsBody;
    answer: null;
  };
  /** Changes some properties of stored events. */
  'PATCH Streams/:id/Data': {
    query: {
      /** The ids of the properties to change, with commas between them. */
      select: string;
      /** Another name for `select`. */
      selectExpression: string;
    };
    body: EventsBody;
    answer: null;
  };
  /** Removes the events at indexes or in a window. */
  'DELETE Streams/:id/Data': { query: IndexQuery; answer: null };

  /** Reads stored events by their position. */
  'GET Designer/Streams/:id/Events': { query: PageQuery; answer: StreamEvent[] };
  /** Gives a line of one property over the whole stream. */
  'GET Designer/Streams/:id/Plot': {
    query: {
      /** The id of the property to draw. */
      property: string;
      /** How finely the line is drawn. The default is 500. */
      count: number;
    };
    required: 'property';
    answer: Plot;
  };

  /** Applies an OMF message. */
  'POST omf': { body: OmfBody; answer: { 'Operation-Id': string } };
  /** Applies an OMF message without OMF's limit on size, and says what each entry did. */
  'POST Designer/Omf': { body: OmfBody; answer: OmfEffect[] };
}
