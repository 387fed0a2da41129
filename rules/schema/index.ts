export { requireCascadeRule } from './require-cascade-rule/rule';
export { requirePrimaryKey } from './require-primary-key/rule';
export { requireTimestamps } from './require-timestamps/rule';
