import { Boxes, Plus } from 'lucide-react';
import { useState } from 'react';
import { type Asset, assetSchema, assetTypeSchema } from '../../model/asset';
import { counted, sameText } from '../../model/text';
import { EVERYTHING, useAnswer, useCommunities } from '../client/queries';
import { HelpLink } from '../help/HelpLink';
import { SECTIONS } from '../help/sections';
import { Button } from '../kit/controls/Button';
import { EntryList, ListPage, SearchArea } from '../kit/controls/ListPage';
import { Empty } from '../kit/controls/notices';
import { Pane, Tabs } from '../kit/controls/Pane';
import { useAssetSearch } from '../search/useSearch';
import { go, useRoute } from '../state/route';
import { AssetEditor } from './AssetEditor';
import { AssetTypeEditor } from './AssetTypeEditor';
import { CommunityEditor } from './CommunityEditor';
import { useStored } from './editing/useVersioned';
import { RuleBuilder } from './rules/RuleBuilder';

const KINDS = {
  Assets: {
    noun: 'asset',
    about:
      'An asset gathers the streams and facts of one thing, such as a pump. A rule can make them from your streams.',
  },
  Types: { noun: 'asset type', about: 'A type gives its assets their metadata, references and status.' },
  Rules: {
    noun: 'rule',
    about: 'A rule makes assets from the names and metadata of streams, and keeps them up to date.',
  },
  Communities: { noun: 'community', about: 'A community shares streams from several namespaces.' },
};
type Kind = keyof typeof KINDS;

const NEW_ASSET = { value: { Metadata: [], StreamReferences: [], Tags: [] } };
const NEW_TYPE = { value: { Metadata: [], TypeReferences: [] } };

const assetEntry = ({ Id, AssetTypeId, StreamReferences }: Asset) => ({
  id: Id,
  note: [AssetTypeId, counted(StreamReferences.length, 'stream')].filter(Boolean).join(' · '),
});

export default function AssetsPage() {
  const { namespace, id: routeId } = useRoute();
  const [kind, setKind] = useState<Kind>('Assets');
  const [creating, setCreating] = useState(false);
  const search = useAssetSearch();
  const types = useAnswer('data', 'GET AssetTypes', { path: { namespace }, query: EVERYTHING }).data ?? [];
  const rules = useAnswer('data', 'GET AssetRules', { path: { namespace }, query: EVERYTHING }).data ?? [];
  const communities = useCommunities();
  const entries = {
    Assets: search.found?.map(assetEntry) ?? [],
    Types: types.map(({ Id, Description }) => ({ id: Id, note: Description })),
    Rules: rules.map(({ Id, Name, State }) => ({ id: Id, note: State === 'Stopped' ? `Stopped · ${Name}` : Name })),
    Communities: communities.map(({ Id, Name, Paused }) => ({ id: Id, note: Paused ? `Paused · ${Name}` : Name })),
  }[kind];
  const known = kind === 'Assets' || entries.some((entry) => entry.id === routeId);
  const listedId = (known ? routeId : undefined) ?? entries[0]?.id;
  const id = creating ? undefined : listedId;
  const asset = useStored(assetSchema, 'Assets', kind === 'Assets' ? id : undefined);
  const type = useStored(assetTypeSchema, 'AssetTypes', kind === 'Types' ? id : undefined);
  const choose = (chosen?: string) => {
    setCreating(false);
    go({ id: chosen }, { replace: true });
  };
  const openRule = (ruleId: string) => {
    setKind('Rules');
    choose(ruleId);
  };

  const { noun, about } = KINDS[kind];
  const nothing = (
    <Empty icon={Boxes} title={`No ${noun} to show`}>
      {about} Press New {noun} to make one.
    </Empty>
  );
  const editor = () => {
    const key = `${kind} ${id ?? ''}`;
    if (id === undefined && !creating) return nothing;
    if (kind === 'Rules') {
      const rule = rules.find(({ Id }) => Id === id);
      return (
        <RuleBuilder key={key} stored={rule} types={types} takenIds={rules.map(({ Id }) => Id)} onSaved={choose} />
      );
    }
    if (kind === 'Communities') {
      const community = communities.find(({ Id }) => Id === id);
      return (
        <CommunityEditor
          key={JSON.stringify(community)}
          stored={community}
          taken={(wanted) => communities.some(({ Id }) => sameText(Id, wanted))}
          onSaved={choose}
        />
      );
    }
    if (kind === 'Assets') {
      const storedAsset = creating ? NEW_ASSET : asset.data;
      if (!storedAsset) return asset.isError ? nothing : null;
      return <AssetEditor key={key} stored={storedAsset} types={types} onSaved={choose} onOpenRule={openRule} />;
    }
    const storedType = creating ? NEW_TYPE : type.data;
    return storedType ? <AssetTypeEditor key={key} stored={storedType} onSaved={choose} /> : null;
  };

  const list = (
    <Pane name="Assets, types, rules and communities" bare>
      <Tabs
        label="Resources"
        tabs={(Object.keys(KINDS) as Kind[]).map((name) => ({ name }))}
        selected={kind}
        onSelect={(name) => {
          setKind(name);
          choose();
        }}
        tools={<HelpLink to={SECTIONS.assets} on="page" />}
      >
        <SearchArea>
          <Button icon={Plus} onPress={() => setCreating(true)}>
            New {noun}
          </Button>
        </SearchArea>
        {kind === 'Assets' && search.box}
        <EntryList
          label={kind}
          entries={entries}
          current={id}
          onChoose={choose}
          total={kind === 'Assets' ? search.total : undefined}
          onMore={search.onMore}
        />
      </Tabs>
    </Pane>
  );
  return (
    <ListPage list={list}>
      <Pane name="Editor" bare>
        {editor()}
      </Pane>
    </ListPage>
  );
}
