// Starts the app in the working directory, and prints the milliseconds it took to listen.
const load = require('node:module').createRequire(`${process.cwd()}/`);
const { Module } = load('@nestjs/common');
const { NestFactory } = load('@nestjs/core');

const imports = [load('./dist/app.module').AppModule];
if (process.argv[2] === 'with') imports.push(load('nestjs-doctor-module').DoctorModule.forRoot());
const Root = class {};
Module({ imports })(Root);

void NestFactory.create(Root, { logger: ['error'] }).then(async (app) => {
  await app.listen(0, '127.0.0.1');
  console.log(performance.now());
  process.exit(0);
});
