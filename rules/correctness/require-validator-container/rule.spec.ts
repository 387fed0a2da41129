import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { requireValidatorContainer as rule } from './rule';

const CONNECT = 'useContainer(app.select(AppModule), { fallbackOnErrors: true })';
const app = ({
  providers = 'Names, IsFree',
  setUp = '',
  members = 'constructor(private names: Names) {}',
  use = '@Validate(IsFree)',
  wrapper = '',
} = {}) => ({
  'app.module': `import { registerDecorator, Validate, ValidatorConstraint } from 'class-validator';
    @Injectable() class Names { isFree() { return true; } }
    @Injectable() @ValidatorConstraint() class IsFree { ${members} validate() { return this.names.isFree(); } }
    ${wrapper}
    class SignUp { ${use} name: string; }
    @Controller() class Members { @Post() add(@Body(ValidationPipe) body: SignUp) {} }
    @Module({ controllers: [Members], providers: [${providers}] }) export class AppModule {}`,
  main: `import { useContainer } from 'class-validator';
    async function bootstrap() { const app = await NestFactory.create(AppModule); ${setUp}; await app.listen(3000); }
    bootstrap();`,
});
const wrapper = `function Free() { return (object, propertyName) => { registerDecorator({ target: object.constructor, propertyName, validator: IsFree }); }; }`;
const signUp = {
  remedy: app({ setUp: CONNECT }),
  observe: async ({ http }) => (await http.post('/').send({ name: 'Ada' })).status,
  symptom: 500,
  cured: 201,
};

describeSymptom(rule, 'a validator without the container', {
  broken: app(),
  finding:
    'Nothing calls useContainer(), so class-validator builds IsFree itself, with `names` undefined',
  ...signUp,
});
describeSymptom(rule, 'a validator that no module provides', {
  broken: app({ providers: 'Names', setUp: CONNECT }),
  finding: 'No module provides IsFree',
  ...signUp,
});

describeExamples(rule, {
  guilty: [
    ['a decorator of its own', app({ wrapper, use: '@Free()' }), '`names` undefined'],
    ['an injected property', app({ members: '@Inject() names: Names;' }), '`names` undefined'],
    [
      'both steps missing',
      app({ providers: 'Names' }),
      'Put IsFree in the providers of a module, and useContainer(app.select(AppModule)',
    ],
  ],
  innocent: [
    ['a decorator of its own that nothing has', app({ wrapper, use: '' })],
    ['no dependencies', app({ members: '' })],
    ['a default', app({ members: 'constructor(private names = new Names()) {}' })],
    ['a validator that nothing uses', app({ providers: 'Names', use: '' })],
    ['one that is built by hand', app({ use: '@Custom(new IsFree(new Names()))' })],
  ],
});
