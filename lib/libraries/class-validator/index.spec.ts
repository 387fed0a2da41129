import { describeLibrary } from '../../../test/support/library';
import { classValidator } from '.';

describeLibrary(classValidator);
