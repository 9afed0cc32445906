import { CommanderError } from 'commander';
import { Fault } from '../model/fault';
import { program } from './program';
import { say } from './terminal';

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (error instanceof Fault) {
    say(`error: ${error.message} ${error.resolution}`);
    process.exitCode = 1;
  } else throw error;
}
