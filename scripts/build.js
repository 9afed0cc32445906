import { buildCli, buildSite, install } from './prepare.js';

install();
buildSite();
buildCli();
console.error('The site is in dist/ and the command line in build/.');
