import { gzipSync } from 'node:zlib';
import type { Diagnosis } from '../model/report';
import { readAsset, readCompiler } from './assets';
import { labSourcesOf, pageDataOf, pageExtrasOf } from './content';
import type { Resource } from './protocol';

const SLOT = '"__EMBEDDED__"';

/** The whole page as one file that needs no server and no network. */
export function renderOfflinePage(diagnosis: Diagnosis): string {
  const embedded: Record<Exclude<Resource, 'status'>, string> = {
    data: pack(JSON.stringify(pageDataOf(diagnosis))),
    extras: pack(JSON.stringify(pageExtrasOf(diagnosis))),
    sources: pack(JSON.stringify(labSourcesOf(diagnosis))),
    compiler: pack(JSON.stringify(readCompiler())),
    editor: pack(readAsset('editor.js')),
    worker: pack(readAsset('worker.js')),
  };
  return readAsset('offline.html').replace(SLOT, () => JSON.stringify(embedded));
}

/** Base64 has no character that means anything in HTML, so nothing of the app's can become markup. */
function pack(text: string): string {
  return gzipSync(text).toString('base64');
}
