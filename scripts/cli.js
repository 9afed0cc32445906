import { buildCli, buildSite, install } from './prepare.js';

install();
buildCli();
const [command = 'serve'] = process.argv.slice(2);
if (command === 'serve' || command.startsWith('--port')) buildSite();
// npm runs scripts in the project's folder; paths on the command line are meant from where the user stands.
if (process.env.npm_lifecycle_event === 'cli') process.chdir(process.env.INIT_CWD ?? '.');
await import('../build/cli.js');
