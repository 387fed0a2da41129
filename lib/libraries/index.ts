import { axios } from './axios';
import { bull } from './bull';
import { cacheManager } from './cache-manager';
import { classTransformer } from './class-transformer';
import { classValidator } from './class-validator';
import { config } from './config';
import { cqrs } from './cqrs';
import { doctor } from './doctor';
import { drizzle } from './drizzle';
import { eventEmitter } from './event-emitter';
import { graphql } from './graphql';
import { jwt } from './jwt';
import { mailer } from './mailer';
import { mappedTypes } from './mapped-types';
import { microservices } from './microservices';
import { mikroOrm } from './mikro-orm';
import { mongoose } from './mongoose';
import { nest } from './nest';
import { nestWinston } from './nest-winston';
import { nestjsCls } from './nestjs-cls';
import { nestjsI18n } from './nestjs-i18n';
import { nestjsPino } from './nestjs-pino';
import { nestjsZod } from './nestjs-zod';
import { others } from './others';
import { passport } from './passport';
import { prisma } from './prisma';
import { rxjs } from './rxjs';
import { schedule } from './schedule';
import { sequelize } from './sequelize';
import { serveStatic } from './serve-static';
import { swagger } from './swagger';
import { terminus } from './terminus';
import { throttler } from './throttler';
import { typeorm } from './typeorm';
import { websockets } from './websockets';
import type { Library } from './library';

export const LIBRARIES: readonly Library[] = [
  axios,
  bull,
  cacheManager,
  classTransformer,
  classValidator,
  config,
  cqrs,
  doctor,
  eventEmitter,
  graphql,
  jwt,
  mailer,
  mappedTypes,
  microservices,
  nest,
  nestWinston,
  nestjsCls,
  nestjsI18n,
  nestjsPino,
  nestjsZod,
  others,
  passport,
  rxjs,
  schedule,
  serveStatic,
  swagger,
  terminus,
  throttler,
  websockets,
  // ORMs. Of several that a project uses, a report names the first.
  prisma,
  typeorm,
  mikroOrm,
  sequelize,
  mongoose,
  drizzle,
];

/** The ORMs whose entities are read. Custom rules see this type. */
export type SchemaName = 'prisma' | 'typeorm' | 'mikro-orm' | 'drizzle';
