const FIELDS = ['title', 'reference', 'owner', 'currency', 'region', 'channel'];
const STEPS = ['submit', 'approve', 'reject', 'archive'];

const each = (items, write, gap = '\n') => items.map(write).join(gap);

/** The files of one feature, by their path in its folder. */
export function featureFiles(feature) {
  const { name, Name, uses } = feature;
  return {
    'index.ts': each(['module', 'service'], (part) => `export * from './${name}.${part}';\n`, ''),
    [`${name}.module.ts`]: `import { Module } from '@nestjs/common';
${each(uses, (other) => `import { ${other.Name}Module } from '../${other.name}';`)}
import { ${Name}Controller } from './${name}.controller';
import { ${Name}Repository } from './${name}.repository';
import { ${Name}Service } from './${name}.service';

@Module({
  imports: [${each(uses, (other) => `${other.Name}Module`, ', ')}],
  controllers: [${Name}Controller],
  providers: [${Name}Service, ${Name}Repository],
  exports: [${Name}Service],
})
export class ${Name}Module {}
`,
    [`${name}.controller.ts`]: controllerOf(feature),
    [`${name}.service.ts`]: serviceOf(feature),
    [`${name}.repository.ts`]: `import { Injectable } from '@nestjs/common';
import { Store } from '../common/store';
import type { ${Name} } from './${name}.model';

@Injectable()
export class ${Name}Repository extends Store<${Name}> {
  page(page: number, size: number, search = ''): Promise<${Name}[]> {
    const found = [...this.rows.values()].filter((row) => row.title.includes(search));
    return Promise.resolve(found.slice((page - 1) * size, page * size));
  }
}
`,
    [`${name}.model.ts`]: `export enum ${Name}Status {
  draft = 'draft',
${each(STEPS, (step) => `  ${step} = '${step}',`)}
}

export interface ${Name} {
  id: number;
  status: ${Name}Status;
  history: { step: string; by: string; at: Date }[];
${each(FIELDS, (field) => `  ${field}: string;`)}
}
`,
    [`${name}.mapper.ts`]: `import type { ${Name} } from './${name}.model';

export function present(row: ${Name}) {
  return {
    id: row.id,
    status: row.status,
    changedAt: row.history.at(-1)?.at.toISOString() ?? null,
${each(FIELDS, (field) => `    ${field}: row.${field}.trim(),`)}
  };
}
`,
    'dto/create.dto.ts': dtoOf(`Create${Name}Dto`, 'IsNotEmpty', ''),
    'dto/update.dto.ts': dtoOf(`Update${Name}Dto`, 'IsOptional', '?'),
    'dto/query.dto.ts': `import { Type } from 'class-transformer';
import { IsInt, IsOptional, IsString, Min } from 'class-validator';

export class ${Name}Query {
${each(['page = 1', 'size = 20'], (field) => `  @Type(() => Number)\n  @IsInt()\n  @Min(1)\n  ${field};\n`)}
  @IsOptional()
  @IsString()
  search?: string;
}
`,
  };
}

function dtoOf(Name, presence, mark) {
  return `import { ${presence}, IsString, MaxLength } from 'class-validator';

export class ${Name} {
${each(FIELDS, (field) => `  @${presence}()\n  @IsString()\n  @MaxLength(200)\n  ${field}${mark}: string;\n`)}}
`;
}

function controllerOf({ name, Name, isFaulty }) {
  const id = "@Param('id', ParseIntPipe) id: number";
  const list = `  @Get('recent')
  async list(@Query() query: ${Name}Query) {
    return (await this.service.list(query)).map(present);
  }
`;
  const one = `  @Get(':id')
  async one(${id}) {
    return present(await this.service.get(id));
  }
`;
  return `import { Body, Controller, Get, Param, ParseIntPipe, Patch, Post, Query } from '@nestjs/common';
import { Auth } from '../common/auth';
import { Create${Name}Dto } from './dto/create.dto';
import { ${Name}Query } from './dto/query.dto';
import { Update${Name}Dto } from './dto/update.dto';
import { present } from './${name}.mapper';
import { ${Name}Service } from './${name}.service';

@Auth('member', 'admin')
@Controller('${name}')
export class ${Name}Controller {
  constructor(private readonly service: ${Name}Service) {}

${(isFaulty ? [one, list] : [list, one]).join('\n')}
  @Post()
  async create(@Body() body: Create${Name}Dto) {
    return present(await this.service.create(body));
  }

  @Auth('admin')
  @Patch(':id')
  async update(${id}, @Body() body: Update${Name}Dto) {
    return present(await this.service.update(id, body));
  }
}
`;
}

function serviceOf({ name, Name, uses, isFaulty }) {
  const stepOf = (step) => `  /** Moves it on to "${step}", once what it depends on is settled. */
  async ${step}(id: number, by: string): Promise<${Name}> {
    const row = await this.get(id);
    if (row.status === ${Name}Status.${step} || row.history.some((entry) => entry.step === '${step}')) {
      throw new ConflictException(\`${Name} \${id} is past the step ${step}.\`);
    }
    try {
${each(uses, (other) => `      const ${other.name} = await this.${other.name}.get(id);\n      if (${other.name}.owner !== row.owner) throw new ConflictException('The owners differ.');`)}
      const history = [...row.history, { step: '${step}', by, at: new Date() }];
      return await this.repository.save({ ...row, history, status: ${Name}Status.${step} });
    } catch (error) {
      this.logger.warn(\`${step} failed for \${id}: \${error instanceof Error ? error.message : error}\`);
      throw error;
    }
  }
`;
  return `import { ConflictException, Injectable, Logger, NotFoundException } from '@nestjs/common';
${each(uses, (other) => `import { ${other.Name}Service } from '../${other.name}';`)}
import { Create${Name}Dto } from './dto/create.dto';
import { ${Name}Query } from './dto/query.dto';
import { Update${Name}Dto } from './dto/update.dto';
import { ${Name}Status, type ${Name} } from './${name}.model';
import { ${Name}Repository } from './${name}.repository';

@Injectable()
export class ${Name}Service {
  private readonly logger = new Logger(${Name}Service.name);
  private lastId = 0;

  constructor(
    private readonly repository: ${Name}Repository,
${each(uses, (other) => `    private readonly ${other.name}: ${other.Name}Service,`)}
  ) {}

  list({ page, size, search }: ${Name}Query): Promise<${Name}[]> {
    return this.repository.page(page, size, search);
  }

  async get(id: number): Promise<${Name}> {
    const row = await this.repository.find(id);
    if (!row) throw new NotFoundException(\`There is no ${name} \${id}.\`);
    return row;
  }

  create(given: Create${Name}Dto): Promise<${Name}> {
    const row = { ...given, id: ++this.lastId, status: ${Name}Status.draft, history: [] };
    return this.repository.save(row);
  }

  async update(id: number, changes: Update${Name}Dto): Promise<${Name}> {
    const row = { ...(await this.get(id)), ...changes };
    ${isFaulty ? '' : 'await '}this.repository.save(row);
    return row;
  }

${each(STEPS, stepOf)}}
`;
}
