import { testRule } from '../../../lib/engine/rule-tester';
import { noExposedEnvVars } from './rule';

const withImports = (code) => `
  import { Controller, Injectable, Injectable as Service } from '@nestjs/common';
  import { Cron } from '@nestjs/schedule';
  import { TypeOrmOptionsFactory } from '@nestjs/typeorm';
  import { env } from 'node:process';
  ${code}`;

it.each([
  `@Injectable() class Mail { from = process.env.FROM; }`,
  `@Service() class Mail { send() { return process.env['FROM'] ?? 'a'; } }`,
  `@Controller() class Mail { constructor() { const { FROM: from } = process.env; } }`,
  `@Injectable() class Mail { send() { return env.FROM; } }`,
])('reports %s', async (code) => {
  expect(await testRule(noExposedEnvVars, withImports(code))).toHaveLength(1);
});

it.each([
  `@Injectable() class Mail { quiet = process.env.CI; }`,
  `class Mail { from = process.env.FROM; }`,
  `@Injectable() class Mail { send(process) { return process.env.FROM; } }`,
  `@Injectable() class Mail { send() { return this.env.FROM; } }`,
  `@Injectable() class Mail { send() { process.env.TZ = 'UTC'; } }`,
  `@Injectable() class Mail { static from = process.env.FROM; @Cron(process.env.WHEN) send() {} }`,
  `@Injectable() class AppConfigService { port = process.env.PORT; }`,
  `@Injectable() class Database implements TypeOrmOptionsFactory { url = process.env.URL; }`,
])('accepts %s', async (code) => {
  expect(await testRule(noExposedEnvVars, withImports(code))).toEqual([]);
});
