module.exports = globalThis.sharedByWorker.require('ts-morph');
