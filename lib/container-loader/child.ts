// The process that `loadContainer` starts. It answers once, and is then killed.
import { explainFailure } from './failure';
import { loadApp } from './load-app';
import { cutOffNetwork } from './offline';
import { RESULT_KEY, type LoadRequest, type LoadResult } from './protocol';

const request = JSON.parse(process.argv.splice(2)[0] ?? '{}') as LoadRequest;
const send = process.send?.bind(process);
const exit = process.exit.bind(process);
const network = cutOffNetwork();
let hasAnswered = false;

function answer(result: LoadResult): void {
  if (!hasAnswered) send?.({ [RESULT_KEY]: result }, () => exit(0));
  hasAnswered = true;
}

function fail(error: unknown): void {
  const note = network.wasTried ? ' It had tried the network, which a scan does not open.' : '';
  answer({ failure: explainFailure(error, request) + note });
}

process.exit = (code): never => {
  const error = new Error(`The app called process.exit(${code ?? ''}).`);
  fail(error);
  throw error;
};
process.on('uncaughtException', fail);
// An async `forRoot()` rejects before the scanner awaits it, and the scanner then reports it.
process.on('unhandledRejection', () => undefined);
process.on('beforeExit', () => {
  const awaited = network.wasTried
    ? 'the network, which a scan does not open'
    : 'something that never comes';
  answer({ failure: `While its modules load, the app waits for ${awaited}.` });
});
process.on('disconnect', () => exit(1));
process.channel?.unref();

loadApp(request).then((model) => answer({ model }), fail);
