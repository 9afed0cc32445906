/** For each folder, the others that it may import. docs/architecture.md gives the reasons. */
const LAYERS = {
  'src/model': [],
  'src/engine': ['src/model'],
  'src/files': ['src/engine', 'src/model'],
  'src/remote': ['src/engine', 'src/model'],
  'src/sql': ['src/engine', 'src/model'],
  'src/contract': ['src/model'],
  'src/api': ['src/files', 'src/remote', 'src/sql', 'src/engine', 'src/contract', 'src/model'],
  'src/worker': ['src/api', 'src/files', 'src/remote', 'src/engine', 'src/model'],
  'src/cli': ['src/api', 'src/files', 'src/remote', 'src/engine', 'src/contract', 'src/model', 'mocks/samples'],
  'src/ui': ['src/contract', 'src/model'],
  'src/offline': [],
  mocks: ['src/model'],
};

/**
 * The folders inside a layer, from the top down. Each imports only from the rows under its own, so folders that share a
 * row do not import each other. Type-only imports count too.
 */
const FOLDER_ROWS = {
  'src/engine': [
    ['advise'],
    ['inspect'],
    ['definition'],
    ['options'],
    ['formula', 'takes'],
    ['table'],
    ['resolve'],
    ['rules', 'omf'],
    ['search'],
    ['assets'],
    ['items'],
    ['store'],
    ['units', 'time'],
  ],
  'src/files': [['import', 'export'], ['tables', 'workspace'], ['views', 'formats'], ['staging'], ['bytes']],
  'src/files/tables': [
    ['report'],
    ['readings'],
    ['streams'],
    ['layouts'],
    ['times', 'header'],
    ['decode'],
    ['cells'],
    ['words'],
  ],
  'src/sql': [['table'], ['takes'], ['rows'], ['view', 'formulas'], ['time', 'dialects'], ['query']],
  'src/contract': [['routes'], ['parts']],
  'src/api': [['routes'], ['http']],
  'src/worker': [['storage']],
  'src/ui': [
    ['app'],
    ['designer', 'streams', 'assets', 'remote'],
    ['import', 'search', 'access', 'catalog'],
    ['help'],
    ['state'],
    ['kit'],
    ['client'],
  ],
  'src/ui/designer': [
    ['fields', 'layout', 'json', 'preview', 'export'],
    ['chart', 'columns'],
    ['placement', 'range', 'advice'],
  ],
  'src/ui/assets': [['rules'], ['editing']],
  'src/ui/kit': [['grid', 'plot', 'json'], ['controls'], ['environment']],
};

function rulesForRows(layer, rows) {
  return rows.flatMap((row, i) =>
    row.map((folder) => ({
      name: `layer-of-${layer}/${folder}`,
      severity: 'error',
      from: { path: `^${layer}/${folder}/` },
      to: { path: `^${layer}/`, pathNot: `^${layer}/(${[folder, ...rows.slice(i + 1).flat()].join('|')})/` },
    })),
  );
}

/** A new folder must be given a row, or nothing would keep it out of a cycle. */
const ruleForUnlisted = (layer, rows) => ({
  name: `folder-without-a-row-in-${layer}`,
  severity: 'error',
  from: { path: `^${layer}/[^/]+/`, pathNot: `^${layer}/(${rows.flat().join('|')})/` },
  to: {},
});

module.exports = {
  forbidden: [
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
    ...Object.entries(LAYERS).map(([folder, allowed]) => ({
      name: `layer-of-${folder}`,
      severity: 'error',
      from: { path: `^${folder}/` },
      to: { path: '^(src|mocks)/', pathNot: `^(${[folder, ...allowed].join('|')})/` },
    })),
    ...Object.entries(FOLDER_ROWS).flatMap(([layer, rows]) => [
      ...rulesForRows(layer, rows),
      ruleForUnlisted(layer, rows),
    ]),
    {
      name: 'kit-knows-no-views',
      severity: 'error',
      from: { path: '^src/ui/kit/' },
      to: { path: '^src/model/(view|edits)[./]' },
    },
    { name: 'node-only-in-cli', severity: 'error', from: { pathNot: '^src/cli/' }, to: { dependencyTypes: ['core'] } },
    {
      name: 'no-unused-files',
      severity: 'error',
      from: {},
      module: {
        path: '^(src|mocks)/',
        pathNot: '/(main|worker|service-worker)\\.tsx?$|\\.d\\.ts$',
        numberOfDependentsLessThan: 1,
      },
    },
  ],
  options: {
    exclude: '\\.test\\.ts$|/testing\\.ts$',
    doNotFollow: 'node_modules',
    tsConfig: { fileName: 'tsconfig.json' },
    tsPreCompilationDeps: true,
  },
};
