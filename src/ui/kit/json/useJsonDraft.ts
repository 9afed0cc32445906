import { useMemo, useState } from 'react';
import type * as z from 'zod/mini';
import { Fault, outcomeOf } from '../../../model/fault';
import { parseJson } from '../../../model/json';
import { readAs } from '../../../model/lenient';
import { structureMarkers } from './markers';

export const prettyJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** One resource, edited by a form and as text in step. While the text is broken, the form keeps the last good value. */
export function useJsonDraft<S extends z.core.$ZodType>(schema: S, initial: z.output<S>) {
  const [state, setState] = useState<{ value: z.output<S>; text: string; fault?: string }>({
    value: initial,
    text: prettyJson(initial),
  });
  const markers = useMemo(() => structureMarkers(schema, state.text), [schema, state.text]);
  const setText = (text: string) =>
    setState((before) => {
      const value = outcomeOf(() => readAs(schema, parseJson(text)));
      return value instanceof Fault ? { value: before.value, text, fault: value.message } : { value, text };
    });
  const setValue = (value: z.output<S>) => setState({ value, text: prettyJson(value) });
  return {
    ...state,
    setValue,
    changed: state.text !== prettyJson(initial),
    editor: { schema, text: state.text, onChange: setText, markers },
  };
}
