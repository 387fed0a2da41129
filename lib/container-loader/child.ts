// The process that `loadContainer` starts. It answers once, and is then killed.
import type { SourceLoader } from './build';
import { noteEnvFiles } from './env-files';
import { explainFailure } from './failure';
import { loadApp } from './load-app';
import { cutOffNetwork } from './offline';
import { locateOwnFault, watchEnvironment } from './own-fault';
import { keepChildrenInGroup, killTree } from './process-tree';
import { RESULT_KEY, type LoadRequest, type LoadResult } from './protocol';

const request = JSON.parse(process.argv.splice(2)[0] ?? '{}') as LoadRequest;
const send = process.send?.bind(process);
const network = cutOffNetwork();
const environment = watchEnvironment();
let loader: SourceLoader | undefined;
let hasAnswered = false;

const end = (): void => killTree(process.pid);

function answer(result: LoadResult): void {
  if (!hasAnswered) send?.({ [RESULT_KEY]: result }, end);
  hasAnswered = true;
}

function fail(error: unknown): void {
  const note = network.wasTried ? ' It had tried the network, which a scan does not open.' : '';
  answer({ failure: explainFailure(error, request) + note });
}

async function failToLoad(error: unknown): Promise<void> {
  const at =
    loader && !network.wasTried && (await locateOwnFault(error, loader, environment.wasRead));
  if (!at) return fail(error);
  const failure = explainFailure(error, request);
  answer({ failure, thrown: { ...at, message: failure.replace(/^Loading .*? failed: /, '') } });
}

keepChildrenInGroup();
// Far enough to reach the app's own line from inside a library.
Error.stackTraceLimit = 50;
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
process.on('disconnect', end);
process.channel?.unref();

noteEnvFiles();
loadApp(request, (made) => (loader = made)).then(
  (model) => answer({ model }),
  (error: unknown) => failToLoad(error).catch(() => fail(error)),
);
