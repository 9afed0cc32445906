import { newField, newView } from '../../src/model/view';

interface Inverter {
  Site: string;
  Meter: string;
  Inverter: string;
  stem: string;
}

const REFERENCES = ['Power In', 'Power Out'];
const text = (Name: string) => ({ Id: Name.toLowerCase(), Name, SdsTypeCode: 'String' });

export const INVERTER_TYPE = {
  Id: 'inverter',
  Name: 'Inverter',
  Description: 'Turns the direct current of the panels into alternating current.',
  Metadata: [
    text('Site'),
    text('Meter'),
    { Id: 'nominal', Name: 'Nominal Power', SdsTypeCode: 'Double', Uom: 'megawatt', Value: 1.21 },
  ],
  TypeReferences: REFERENCES.map((name) => ({
    StreamReferenceId: name.replace(' ', ''),
    StreamReferenceName: name,
    TypeId: 'docs-pi-inverter',
  })),
  Status: {
    StreamReferenceId: 'PowerOut',
    StreamPropertyId: 'Value',
    ValueStatusMappings: [{ Value: 0, Status: 'Good', DisplayName: 'Idle for the night' }],
  },
};

export const inverterAsset = ({ Site, Meter, Inverter, stem }: Inverter) => ({
  Id: `${Site} ${Meter} Inverter ${Inverter}`,
  AssetTypeId: 'inverter',
  Metadata: Object.entries({ Site, Meter }).map(([Name, Value]) => ({ Name, Value })),
  StreamReferences: REFERENCES.map((Name) => ({ Name, StreamId: `${stem}.Pwr${Name.slice(6)}` })),
});

/** Engineers read everything; contractors do not read what is sold. */
export const SALES_ACCESS = {
  RoleTrusteeAccessControlEntries: [
    { Trustee: { Type: 3, ObjectId: 'Engineer' }, AccessType: 0, AccessRights: 1 },
    { Trustee: { Type: 3, ObjectId: 'Contractor' }, AccessType: 1, AccessRights: 1 },
  ],
};

export const COMMUNITY = {
  Id: 'regional-weather',
  Name: 'Regional Weather Exchange',
  Alias: 'Weather',
  Streams: [
    { NamespaceId: 'solar', StreamId: 'WS_BILT' },
    { NamespaceId: 'solar', StreamId: 'WS_WINT' },
  ],
};

export const ASSET_VIEW = newView('inverter-assets', {
  Name: 'Inverters as assets',
  Description: 'The same power, reached through the references of the inverter assets.',
  Queries: [{ Id: 'inverters', Kind: 'Asset', Value: 'AssetTypeId:inverter' }],
  GroupingFields: [newField('Name', { Label: 'Inverter' })],
  DataFieldSets: [
    {
      QueryId: 'inverters',
      DataFields: [
        ...REFERENCES.map((name) =>
          newField('PropertyId', { Keys: ['Value'], StreamReferenceNames: [name], Label: '{StreamReferenceName}' }),
        ),
        newField('Metadata', { Keys: ['Nominal Power'], Label: '{Key}' }),
      ],
    },
  ],
  DefaultStartIndex: '2024-06-03T08:00:00Z',
  DefaultEndIndex: '2024-06-09T20:00:00Z',
  DefaultInterval: '01:00:00',
});
