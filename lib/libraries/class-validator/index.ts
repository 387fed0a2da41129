import type { Library } from '../library';

export const CLASS_VALIDATOR = 'class-validator';

export const classValidator: Library = {
  packages: {
    [CLASS_VALIDATOR]: {
      plainDecorators: true,
      addsNoColumns: true,
      dtoFunctions: 'validate',
      validatorClasses: { decorator: 'ValidatorConstraint', connects: 'useContainer' },
      propertyDecorators: {
        validates: 'all',
        'validates-nested': ['ValidateNested'],
        'validates-by-hand': ['Validate', 'ValidateBy', 'registerDecorator'],
        'checks-presence': ['IsDefined', 'IsOptional', 'Allow'],
        'allows-absence': ['IsOptional', 'ValidateIf', 'Allow'],
        'requires-array': ['IsArray'],
        'requires-boolean': ['IsBoolean'],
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
