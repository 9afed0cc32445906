import type { StreamInfo } from '../../model/designer';
import type { BulkResult, ResolvedStreamAnswer, StreamAnswer, TypeAnswer, UnitAnswer } from '../parts/answers';
import type { JsonPatch, StreamBody, TypeBody } from '../parts/bodies';
import type { ListQuery } from '../parts/queries';

export interface StreamRoutes {
  /** Lists the types. */
  'GET Types': { query: ListQuery; answer: TypeAnswer[] };
  /** Reads a type. */
  'GET Types/:id': { answer: TypeAnswer };
  /** Creates a type, or redirects to an identical one. */
  'POST Types/:id': { body: TypeBody; answer: TypeAnswer | null };
  /** Deletes a type that nothing uses. */
  'DELETE Types/:id': { answer: null };

  /** Lists the units of measure. */
  'GET Units': { query: ListQuery; answer: UnitAnswer[] };
  /** Reads a unit of measure. */
  'GET Units/:id': { answer: UnitAnswer };
  /** Lists the id and abbreviation of every unit. */
  'GET Designer/Units': { answer: Pick<UnitAnswer, 'Id' | 'Abbreviation'>[] };

  /** Lists the streams. */
  'GET Streams': { query: ListQuery; answer: StreamAnswer[] };
  /** Reads a stream. */
  'GET Streams/:id': { answer: StreamAnswer };
  /** Creates a stream, or finds an identical one. */
  'POST Streams/:id': { body: StreamBody; answer: StreamAnswer };
  /** Creates or replaces a stream, and answers with it only if it is new. */
  'PUT Streams/:id': { body: StreamBody; answer: StreamAnswer | null };
  /** Deletes a stream with its events. */
  'DELETE Streams/:id': { answer: null };
  /** Reads a stream's type. */
  'GET Streams/:id/Type': { answer: TypeAnswer };
  /** Reads a stream with its type. The stream's own units and modes replace those of the type. */
  'GET Streams/:id/Resolved': { answer: ResolvedStreamAnswer };
  /** Reads the resolved streams whose ids the body lists. */
  'POST Bulk/Streams/Resolved': { body: string[]; answer: BulkResult<ResolvedStreamAnswer> };
  /** Reads everything about a stream except its events. */
  'GET Designer/Streams/:id': { answer: StreamInfo };

  /** Reads a stream's metadata. */
  'GET Streams/:id/Metadata': { answer: Record<string, string> };
  /** Reads one value of a stream's metadata. */
  'GET Streams/:id/Metadata/:key': { answer: string };
  /** Replaces a stream's metadata. */
  'PUT Streams/:id/Metadata': { body: Record<string, string>; answer: Record<string, string> };
  /** Changes a stream's metadata with a JSON Patch. */
  'PATCH Streams/:id/Metadata': { body: JsonPatch; answer: Record<string, string> };
  /** Deletes a stream's metadata. */
  'DELETE Streams/:id/Metadata': { answer: null };
  /** Reads a stream's tags. */
  'GET Streams/:id/Tags': { answer: readonly string[] };
  /** Replaces a stream's tags. */
  'PUT Streams/:id/Tags': { body: string[]; answer: readonly string[] };
  /** Deletes a stream's tags. */
  'DELETE Streams/:id/Tags': { answer: null };
}
