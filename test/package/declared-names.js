import ts from 'typescript';
import { createProgram } from '../types/compiler.js';

/**
 * What each of these declaration files exports: every name, with the members that the library
 * declares for it. A class's static members start with "static".
 */
export function declaredNames(files) {
  const program = createProgram(files);
  const checker = program.getTypeChecker();
  const isOurs = ({ name, declarations = [] }) =>
    !name.startsWith('__@') &&
    declarations.some((node) => !node.getSourceFile().fileName.includes('/node_modules/'));
  const namesIn = (type) =>
    checker
      .getPropertiesOfType(type)
      .filter(isOurs)
      .map(({ name }) => name);

  function membersOf(exported) {
    const isAlias = exported.flags & ts.SymbolFlags.Alias;
    const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
    const own =
      symbol.flags & ts.SymbolFlags.Type ? namesIn(checker.getDeclaredTypeOfSymbol(symbol)) : [];
    const statics =
      symbol.flags & ts.SymbolFlags.Class ? namesIn(checker.getTypeOfSymbol(symbol)) : [];
    return [...own, ...statics.map((name) => `static ${name}`)].sort();
  }

  return files.map((file) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file));
    const exported = checker.getExportsOfModule(module);
    return Object.fromEntries(exported.map((symbol) => [symbol.name, membersOf(symbol)]));
  });
}
