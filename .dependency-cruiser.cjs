/** For each folder, the others that it may import. docs/architecture.md gives the reasons. */
const LAYERS = {
  'src/model': [],
  'src/engine': ['src/model'],
  'src/files': ['src/engine', 'src/model'],
  'src/remote': ['src/engine', 'src/model'],
  'src/api': ['src/files', 'src/remote', 'src/engine', 'src/model'],
  'src/worker': ['src/api', 'src/files', 'src/remote', 'src/engine', 'src/model'],
  'src/cli': ['src/api', 'src/files', 'src/remote', 'src/engine', 'src/model', 'mocks/samples'],
  'src/ui': ['src/model'],
  'src/offline': [],
  mocks: ['src/model'],
};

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
    { name: 'node-only-in-cli', severity: 'error', from: { pathNot: '^src/cli/' }, to: { dependencyTypes: ['core'] } },
    {
      name: 'no-unused-files',
      severity: 'error',
      from: {},
      module: {
        path: '^(src|mocks)/',
        pathNot: '/(main|worker|service-worker)\\.tsx?$',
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
