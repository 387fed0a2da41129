import { describeRule } from '../../../test/support/nest-app';
import { noUnmatchedMiddleware } from './rule';

const users = `class Audit { use(req, res, next) { next(); } } @Controller('users') class UsersController { @Get(':id') one() {} }`;
const bind = (target: string, main = '') => ({
  configure: `consumer.apply(Audit).forRoutes(${target})`,
  main,
});

describeRule(noUnmatchedMiddleware, {
  guilty: [
    [
      'a class that calls next by another name',
      `class Audit { use(req, res, done) { done(); } } @Controller('users') class UsersController { @Get() all() {} }`,
      "Audit is bound to 'user'",
      { configure: `consumer.apply(Audit).forRoutes('user')` },
    ],

    [
      'a function',
      `${users} function log(req, res, next) { next(); }`,
      'log is bound',
      { configure: "consumer.apply(log).forRoutes('other')" },
    ],
    [
      'a near miss beside a library',
      `import { Metrics } from 'metrics'; ${users}`,
      'matches no route',
      { ...bind("'user'"), module: 'imports: [Metrics]' },
    ],
    ['a misspelt path', users, /Audit is bound to '\/?user'/, bind("'user'")],
    ['another method', users, 'POST', bind("{ path: 'users/:id', method: RequestMethod.POST }")],
    [
      'an exact path above the route',
      users,
      'matches no route',
      bind("{ path: 'users', method: RequestMethod.ALL }"),
    ],
    [
      'a repeated prefix',
      users,
      "Write 'users'",
      bind("'api/users'", "app.setGlobalPrefix('api')"),
    ],
    [
      'a missing version',
      users.replace("'users'", "{ path: 'users', version: '2' }"),
      "version: '2'",
      bind("'users'", 'app.enableVersioning({ type: VersioningType.URI })'),
    ],
    [
      'a path above the route on Fastify',
      users,
      'matches no route',
      { ...bind("'users'"), fastify: true },
    ],
  ],
  innocent: [
    [
      'functions that answer',
      `${users} function ping(req, res) { res.end(); }`,
      {
        configure:
          "consumer.apply(ping).forRoutes('ping').apply((req, res) => res.end()).forRoutes('pong')",
      },
    ],
    [
      'a path that a library may serve',
      `import { Metrics } from 'metrics'; ${users}`,
      { ...bind("'metrics'"), module: 'imports: [Metrics]' },
    ],
    ['a path above the route', users, bind("'users'", "app.setGlobalPrefix('api')")],
    ['one value of a parameter', users, bind("'users/7'")],
    ['wildcards and controllers', users, bind("'*', 'users/*', UsersController")],
    ['computed routes', users.replace("'users'", 'process.env.P'), bind("'other'")],
    ['a path that the entry file mounts', users, bind("'queues'", "app.use('/queues', () => {})")],
    ['middleware that answers itself', users.replace('next();', 'res.end();'), bind("'proxy'")],
  ],
});
