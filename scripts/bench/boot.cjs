// Starts the app in the working directory, and prints the milliseconds it took to listen: in all,
// and from the point where a start with the module first differs from one without.
const load = require('node:module').createRequire(`${process.cwd()}/`);
const { Module } = load('@nestjs/common');
const { NestFactory } = load('@nestjs/core');
load('@nestjs/platform-express');

const imports = [load('./dist/app.module').AppModule];
const loadedAt = performance.now();
if (process.argv[2] === 'with') imports.push(load('nestjs-doctor-module').DoctorModule.forRoot());
const Root = class {};
Module({ imports })(Root);

void NestFactory.create(Root, { logger: ['error'] }).then(async (app) => {
  await app.listen(0, '127.0.0.1');
  const ms = performance.now();
  console.log(JSON.stringify({ ms, restMs: ms - loadedAt }));
  process.exit(0);
});
