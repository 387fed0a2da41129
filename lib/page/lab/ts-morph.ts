// The worker's bundle has this in place of `ts-morph`. The engine requires it on first use.
const { loadedTsMorph } = require('./compiler') as typeof import('./compiler');

module.exports = loadedTsMorph();
