// Reads the routes of src/contract, with their doc comments, through TypeScript's compiler.
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { described } from './markdown';

export interface Parameter {
  name: string;
  meaning: string;
  /** The texts that it may be, if there are only a few. */
  choices: string[];
  isRequired: boolean;
}

export interface DeclaredRoute {
  /** Such as `GET Streams/:id`. */
  key: string;
  /** The name of the file that declares it. */
  topic: string;
  summary: string;
  parameters: Parameter[];
}

const CONTRACT = fileURLToPath(new URL('../../src/contract/route.ts', import.meta.url));

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ['lib.es2023.d.ts'],
  types: [],
};

const textsIn = (type: ts.Type | undefined): string[] =>
  (type?.isUnion() ? type.types : [type]).flatMap((one) => (one?.isStringLiteral() ? [one.value] : []));

/** A parameter that two halves of an intersection declare has a comment in each, and the first one counts. */
function commentOn(symbol: ts.Symbol): string | undefined {
  const [declaration] = symbol.declarations ?? [];
  const [doc] = declaration ? ts.getJSDocCommentsAndTags(declaration) : [];
  return ts.getTextOfJSDocComment(doc?.comment)?.replace(/\s+/g, ' ');
}

function parametersOf(route: ts.Symbol, checker: ts.TypeChecker): Parameter[] {
  const partOf = (name: string) => {
    const part = checker.getTypeOfSymbol(route).getProperty(name);
    return part && checker.getTypeOfSymbol(part);
  };
  const required = textsIn(partOf('required'));
  return (partOf('query')?.getProperties() ?? []).flatMap((symbol) => {
    const { name } = symbol;
    const type = checker.getTypeOfSymbol(symbol);
    const isRefused = type.flags & ts.TypeFlags.Never;
    if (isRefused) return [];
    return {
      name,
      meaning: described(`The parameter ${name} of ${route.name}`, commentOn(symbol)),
      choices: type.flags & ts.TypeFlags.Boolean ? ['true', 'false'] : textsIn(type),
      isRequired: required.includes(name),
    };
  });
}

export function readRoutes(): DeclaredRoute[] {
  const program = ts.createProgram([CONTRACT], OPTIONS);
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(CONTRACT)!)!);
  const routes = checker.getDeclaredTypeOfSymbol(exported.find(({ name }) => name === 'Routes')!);
  return routes.getProperties().map((route) => ({
    key: route.name,
    topic: basename(route.declarations![0]!.getSourceFile().fileName, '.ts'),
    summary: described(route.name, commentOn(route)),
    parameters: parametersOf(route, checker),
  }));
}
