import { conflict } from '../../model/fault';
import { sameJson } from '../../model/json';
import type { RuleInput } from '../../model/rule';
import { quoted } from '../../model/text';
import { MAX_TEXT_LENGTH } from '../assets/asset-checks';
import { enteredPart } from '../assets/ownership';
import { type Outcome, checkId } from '../store/ids';
import type { Namespace } from '../store/workspace';
import { checkRule } from './check-rule';
import { madeByRules } from './run-rules';

export function putRule(namespace: Namespace, input: RuleInput, replace: boolean): Outcome {
  const stored = namespace.rules.find(checkId(input.Id, MAX_TEXT_LENGTH));
  checkRule(input);
  const Id = stored?.Id ?? input.Id!;
  const Outputs = JSON.parse(JSON.stringify(input.Outputs)) as RuleInput['Outputs'];
  const rule = { ...input, Id, Name: input.Name || Id, State: input.State ?? 'Started', Outputs };
  if (stored && sameJson(stored, rule)) return 'same';
  if (stored && !replace)
    throw conflict(`A different asset rule with the id ${quoted(Id)} exists.`, 'Use another id, or replace it.');
  namespace.rules.set(Id, rule);
  return stored ? 'replaced' : 'created';
}

/** With `keepAssets`, what only this rule made stays as if a person had entered it. */
export function removeRule(namespace: Namespace, id: string, keepAssets: boolean): void {
  namespace.rules.get(id);
  namespace.rules.set(id, undefined);
  if (!keepAssets) return;
  for (const asset of namespace.assets.sorted()) {
    const own = enteredPart(asset.definition, madeByRules(namespace, asset.definition.Id), asset.own);
    if (!sameJson(own, asset.own)) namespace.assets.set(asset.definition.Id, { ...asset, own });
  }
}
