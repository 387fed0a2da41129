export { bareOf, initialValueOf, writtenNameOf } from '../../lib/rule-api';
