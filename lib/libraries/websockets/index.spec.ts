import { describeLibrary } from '../../../test/support/library';
import { websockets } from '.';

describeLibrary(websockets);
