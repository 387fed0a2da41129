import { ts, type TS } from '../compiler';

export function parseFile(file: string, text: string): TS.SourceFile {
  return ts.createSourceFile(
    file,
    text,
    { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone },
    true,
  );
}

export function firstSyntaxError(sourceFile: TS.SourceFile): TS.DiagnosticWithLocation | undefined {
  // The public way to these needs a whole program.
  return (sourceFile as { parseDiagnostics?: TS.DiagnosticWithLocation[] }).parseDiagnostics?.[0];
}
