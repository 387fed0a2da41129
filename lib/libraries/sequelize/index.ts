import type { Library } from '../library';

export const sequelize: Library = {
  packages: {
    'sequelize-typescript': {
      entities: ['Table'],
      handles: { table: /^(?:Model|Repository)$/, database: /^Sequelize$/ },
    },
    sequelize: {
      handles: { table: /^Model$/, database: /^Sequelize$/ },
      unitOfWork: ['transaction'],
      connections: ['Sequelize'],
    },
    '@nestjs/sequelize': {
      handles: { table: /^InjectModel$/, database: /^InjectConnection$/ },
      schemaSync: {
        keys: ['dialect', 'autoLoadModels'],
        types: /Sequelize/,
        consequence: 'Sequelize changes the production schema at start, outside any migration',
      },
    },
  },
  orm: { name: 'sequelize', dependencies: ['sequelize', '@nestjs/sequelize'] },
};
