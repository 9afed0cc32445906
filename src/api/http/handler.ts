// What the contract asks of a route's handler.
import type { Download } from '../../contract/parts/answers';
import type { AnswerOf, BodyOf, PathOf, QueryOf, Route } from '../../contract/route';
import type { Call } from './call';
import type { Reply } from './respond';

export type CallTo<R extends Route> = Call<QueryOf<R>, PathOf<R>, BodyOf<R>>;

export type ReplyTo<R extends Route> = AnswerOf<R> extends Download ? Response : Reply<AnswerOf<R>>;

export type Handler<Input, Output> = (call: Input) => Output | Promise<Output>;

/** Every method but `GET` runs as a write, unless its handler is given as `{ readOnly: handler }`. */
export type HandlerEntry<Input, Output> = Handler<Input, Output> | { readOnly: Handler<Input, Output> };

/** A handler for every route. Each file of routes has some of them, and all-handlers.ts must have all. */
export type Handlers = { [R in Route]: HandlerEntry<CallTo<R>, ReplyTo<R>> };
