import { describeLibrary } from '../../../test/support/library';
import { graphql } from '.';

describeLibrary(graphql);
