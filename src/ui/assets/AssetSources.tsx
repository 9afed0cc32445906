import { Fragment } from 'react';
import type { AssetSources as Sources } from '../../model/rule';
import { counted } from '../../model/text';
import { useAnswer } from '../client/queries';
import { PlainButton } from '../kit/controls/Button';
import { Notice } from '../kit/controls/notices';
import { useNamespace } from '../state/route';
import styles from './AssetSources.module.css';

interface Props {
  id: string;
  onOpenRule: (ruleId: string) => void;
}

function separatorBefore(position: number, { length }: Sources['Rules']): string {
  if (position === 0) return '';
  return position === length - 1 ? ' and ' : ', ';
}

/** Says which rules made a stored asset, and whether a person has added to it. */
export function AssetSources({ id, onOpenRule }: Props) {
  const path = { namespace: useNamespace(), id };
  const sources = useAnswer('data', 'GET Designer/Assets/:id/Sources', { path }).data;
  if (!sources) return null;
  const { Rules, HasEnteredPart } = sources;
  if (!Rules.length) return <Notice>No rule made this asset. It was entered or imported.</Notice>;
  return (
    <Notice>
      Made by the {Rules.length > 1 ? 'rules' : 'rule'}{' '}
      {Rules.map(({ Id, StreamCount }, position) => (
        <Fragment key={Id}>
          {separatorBefore(position, Rules)}
          <PlainButton aria-label={`Open the rule ${Id}`} className={styles.rule} onPress={() => onOpenRule(Id)}>
            {Id}
          </PlainButton>{' '}
          from {counted(StreamCount, 'stream')}
        </Fragment>
      ))}
      . {HasEnteredPart && 'Parts of it were entered or imported, and rules leave those as they are.'}
    </Notice>
  );
}
