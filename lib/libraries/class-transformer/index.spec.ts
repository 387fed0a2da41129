import { describeLibrary } from '../../../test/support/library';
import { classTransformer } from '.';

describeLibrary(classTransformer);
