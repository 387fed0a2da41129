import { describeLibrary } from '../../../test/support/library';
import { rxjs } from '.';

describeLibrary(rxjs);
