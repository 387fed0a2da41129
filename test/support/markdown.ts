export interface CodeBlock {
  language: string;
  /** From a first line of the form `// file: src/x.ts`, which `code` leaves out. */
  file?: string;
  code: string;
}

export function codeBlocksOf(markdown: string): CodeBlock[] {
  return [...markdown.matchAll(/^```(\w*)\n([^]*?)^```$/gm)].map(([, language, body]) => {
    const [header = '', file] = /^\/\/ file: (\S+)\n/.exec(body) ?? [];
    return { language, file, code: body.slice(header.length) };
  });
}

/** The text under a `##` heading. */
function sectionOf(markdown: string, heading: string) {
  return markdown.split(/^## /m).find((section) => section.startsWith(`${heading}\n`)) ?? '';
}

/** A section's blocks are the files of one project. */
export function exampleOf(page: string, heading: string) {
  const files: Record<string, string> = {};
  for (const [index, { language, file, code }] of codeBlocksOf(
    sectionOf(page, heading),
  ).entries()) {
    const name = {
      ts: `src/example${index || ''}.ts`,
      prisma: `prisma/schema${index || ''}.prisma`,
      json: code.includes('"compilerOptions"') ? 'tsconfig.json' : 'package.json',
    }[language];
    if (file ?? name) files[(file ?? name)!] = code;
  }
  return files;
}
