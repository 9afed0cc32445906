// The lists of docs/routes.md. A parameter that means the same on several routes is explained once, in a table.
import { addToList } from '../../src/model/multimap';
import { type DeclaredRoute, type Parameter, readRoutes } from './contract';
import { type Parts, code, codeList, table } from './markdown';

function explanation({ meaning, choices }: Parameter): string {
  const namesChoices = choices.some((choice) => meaning.includes(code(choice)));
  const isExplained = !choices.length || (choices.length <= 3 && namesChoices);
  return isExplained ? meaning : `${meaning} Choices: ${codeList(choices)}.`;
}

/** For each name, the explanation that the most routes have, if several do. */
function sharedExplanations(routes: readonly DeclaredRoute[]): Map<string, string> {
  const byName = new Map<string, string[]>();
  for (const parameter of routes.flatMap(({ parameters }) => parameters)) {
    addToList(byName, parameter.name, explanation(parameter));
  }
  const shared = new Map<string, string>();
  for (const [name, texts] of byName) {
    const countOf = (text: string) => texts.filter((other) => other === text).length;
    const commonest = texts.reduce((a, b) => (countOf(b) > countOf(a) ? b : a));
    if (countOf(commonest) > 1) shared.set(name, commonest);
  }
  return shared;
}

const nameOf = ({ name, isRequired }: Parameter) => code(name) + (isRequired ? ' (required)' : '');

function routeEntry({ key, summary, parameters }: DeclaredRoute, shared: ReadonlyMap<string, string>): string {
  const isShared = (parameter: Parameter) => shared.get(parameter.name) === explanation(parameter);
  const sharedNames = parameters.filter(isShared).map(nameOf);
  const lines = [`- ${code(key.replace(/:(\w+)/g, '{$1}'))}: ${summary}`];
  if (sharedNames.length) lines[0] += ` Parameters: ${sharedNames.join(', ')}.`;
  for (const own of parameters.filter((one) => !isShared(one))) lines.push(`  - ${nameOf(own)}: ${explanation(own)}`);
  return lines.join('\n');
}

export function routeParts(): Parts {
  const routes = readRoutes();
  const shared = sharedExplanations(routes);
  const byTopic = new Map<string, string[]>();
  for (const route of routes) addToList(byTopic, route.topic, routeEntry(route, shared));
  const rows = [...shared.keys()].sort().map((name) => [code(name), shared.get(name)!]);
  return {
    ...Object.fromEntries(Array.from(byTopic, ([topic, entries]) => [topic, entries.join('\n')])),
    parameters: table(['Parameter', 'Meaning'], rows),
  };
}
