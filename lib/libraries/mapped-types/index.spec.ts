import { describeLibrary } from '../../../test/support/library';
import { mappedTypes } from '.';

describeLibrary(mappedTypes);
