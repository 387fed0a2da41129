import { scanInMemory } from '../../lib/engine/scan-memory';
import type { Report } from '../../lib/model/report';
import { builtInRules } from '../../rules';

export type Sources = Record<string, string>;

export const NEST = `import { applyDecorators, Body, Controller, forwardRef, Get, Inject, Injectable, Module, Post, SetMetadata, UseGuards } from '@nestjs/common';\n`;

const MAIN = `import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module';
void NestFactory.create(AppModule).then((app) => app.listen(3000));`;

/** A project of these sources, named from `src`, with a `main.ts` that starts `AppModule`. */
export function projectOf(sources: Sources): Sources {
  const named = Object.entries({ 'main.ts': MAIN, ...sources });
  return {
    'package.json': JSON.stringify({
      name: 'shop',
      dependencies: { '@nestjs/core': '^11.0.0', '@nestjs/platform-express': '^11.0.0' },
    }),
    'tsconfig.json': JSON.stringify({
      compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true },
    }),
    ...Object.fromEntries(named.map(([name, text]) => [`src/${name}`, text])),
  };
}

/** Scans with every rule, none of which may throw. */
export async function scanSources(sources: Sources) {
  const { report } = await scanInMemory({ files: projectOf(sources), rules: builtInRules });
  expect(report.ruleErrors).toEqual([]);
  return report;
}

export const fatalRules = ({ diagnostics }: Report) =>
  diagnostics.filter(({ fatal }) => fatal).map(({ rule }) => rule);

export const times = <Item>(count: number, make: (index: number) => Item) =>
  Array.from({ length: count }, (_, index) => make(index));
