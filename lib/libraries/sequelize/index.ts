import type { Library } from '../library';

export const sequelize: Library = {
  packages: {
    'sequelize-typescript': { entities: ['Table'] },
  },
  orm: { name: 'sequelize', dependencies: ['sequelize', '@nestjs/sequelize'] },
};
