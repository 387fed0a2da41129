import { writeFiles } from '../support/project';
import { createApp, doctor } from './support';

const SOURCE = `import { z } from 'zod';
export const env = z.object({ DB_URL: z.string() }).parse(process.env);
export const port = process.env.PORT ?? 'value-of-the-default';
export const region = process.env.REGION;
export const other = process.env[String(Math.random())];
import { IsString, ValidateIf } from 'class-validator';
import { plainToInstance } from 'class-transformer';
class Storage { @ValidateIf((all) => all.REGION) @IsString() S3_KEY: string; }
export const storage = plainToInstance(Storage, process.env);
`;

describe('--env', () => {
  const directory = createApp({
    'src/env.ts': SOURCE,
    '.env': 'DB_URL=value-of-the-file\nPRIVATE=1',
    '.env.example': 'DB_URL=value-of-the-example\nSMTP_URL=',
    'env-example-local': '# PORT=\nS3_KEY=',
  });

  it('lists the variables, the missing and the never read, also after a scan without them', () => {
    doctor(directory, '--json');
    const { stdout, status } = doctor(directory, '--env');
    expect(status).toBe(0);
    expect(stdout.replace(/ +/g, ' ').trim().split(/\n+/)).toEqual([
      'DB_URL required src/env.ts:2',
      'PORT has a default src/env.ts:3',
      'REGION no default src/env.ts:4',
      'S3_KEY conditional src/env.ts:8',
      'Missing from .env.example, env-example-local:',
      ' REGION',
      'In .env.example, env-example-local, and never read by name:',
      ' SMTP_URL',
      'Reads of a computed name, which may be any variable:',
      ' src/env.ts:5',
    ]);
  });

  it('prints JSON without any value, and sees a new example file', () => {
    const read = () => doctor(directory, ['--env', '--json']).stdout;
    const before = read();
    expect(before).not.toMatch(/value-of|PRIVATE/);
    expect(JSON.parse(before).variables[2]).toEqual({
      name: 'REGION',
      required: false,
      conditional: false,
      hasDefault: false,
      inExample: false,
      places: [{ filePath: `${directory}/src/env.ts`, line: 4, via: 'process' }],
    });
    writeFiles(directory, { '.env.sample': 'REGION=' });
    expect(JSON.parse(read()).variables[2].inExample).toBe(true);
  });
});
