import { noUnresolvedDependencies, requireValidationPipe } from '../rules/correctness';
import { describeSymptom, runExample } from './support/symptom';

describeSymptom(requireValidationPipe, 'a body that nothing validates', {
  broken: {
    dto: `export class CatDto { @IsString() name: string; }`,
    'app.module': `
      @Controller() class CatsController { @Post() create(@Body() cat: CatDto) {} }
      @Module({ controllers: [CatsController] }) export class AppModule {}`,
  },
  remedy: { main: 'app.useGlobalPipes(new ValidationPipe())' },
  finding: 'CatDto',
  observe: async ({ http }) => (await http.post('/').send({ name: 1 })).status,
  symptom: 201,
  cured: 400,
});

describeSymptom(noUnresolvedDependencies, 'a failed start', {
  broken: `
    @Injectable() class Cats { constructor(jwt: JwtService) {} }
    @Module({ imports: [], providers: [Cats] }) export class AppModule {}`,
  remedy: [['imports: []', 'imports: [JwtModule.register({})]']],
  finding: /^fatal: .*JwtService/,
  symptom: expect.stringContaining('argument JwtService at index [0]'),
  cured: 'started',
});

it("runs in the example's folder, and takes its variables away afterwards", async () => {
  const example = {
    '.env': 'EXAMPLE_NAME=cat',
    'app.module': `@Module({ imports: [ConfigModule.forRoot()] }) export class AppModule {}`,
  };
  expect(await runExample(example, () => process.env.EXAMPLE_NAME)).toBe('cat');
  expect(process.env.EXAMPLE_NAME).toBeUndefined();
});
