import type { Community } from '../../model/asset';
import { sameJson } from '../../model/json';
import { type Outcome, checkId } from './ids';
import type { Namespace } from './workspace';

export function putCommunity(
  { communities }: Namespace,
  input: Partial<Community> & Pick<Community, 'Paused' | 'Streams'>,
): Outcome {
  const stored = communities.find(checkId(input.Id, 100));
  const Id = stored?.Id ?? input.Id!;
  const community = { ...input, Id, Name: input.Name || Id };
  if (sameJson(stored, community)) return 'same';
  communities.set(Id, community);
  return stored ? 'replaced' : 'created';
}
