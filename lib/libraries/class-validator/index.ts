import type { Library } from '../library';

export const classValidator: Library = {
  packages: {
    'class-validator': {
      plainDecorators: true,
      addsNoColumns: true,
      dtoFunctions: 'validate',
      propertyDecorators: {
        validates: 'all',
        'validates-nested': ['ValidateNested'],
        'checks-presence': ['IsDefined', 'IsOptional', 'Allow'],
        'allows-absence': ['IsOptional', 'ValidateIf', 'Allow'],
        'requires-array': ['IsArray'],
        'requires-number': [
          'IsInt',
          'IsNumber',
          'IsPositive',
          'IsNegative',
          'IsDivisibleBy',
          'Min',
          'Max',
        ],
        'requires-type': ['IsEnum', 'IsInstance'],
      },
      onlyReadsApp: true,
    },
  },
};
