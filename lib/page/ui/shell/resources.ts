import { EMBEDDED_ID, RESOURCES, type Resource } from '../../protocol';

const embeddedText = document.getElementById(EMBEDDED_ID)?.textContent;
const embedded = embeddedText ? (JSON.parse(embeddedText) as Record<Resource, string>) : undefined;

/** Served by a running app or a watcher, not opened as a file. */
export const isLive = !embedded;

export function urlOf(resource: Resource): string {
  return `${location.origin}${location.pathname.replace(/\/$/, '')}/${RESOURCES[resource]}`;
}

/** The server went away, or is about to. */
export class NoAnswer extends Error {}

export async function loadText(resource: Resource): Promise<string> {
  if (embedded) return unpack(embedded[resource]);
  const response = await fetch(urlOf(resource)).catch(noAnswer);
  const text = await response.text().catch(noAnswer);
  if (response.ok) return text;
  if ([502, 503, 504].includes(response.status)) noAnswer();
  const isJson = response.headers.get('Content-Type')?.includes('json');
  throw new Error((isJson && (JSON.parse(text) as { error?: string }).error) || text);
}

export async function loadJson<Data>(resource: Resource): Promise<Data> {
  return JSON.parse(await loadText(resource)) as Data;
}

function noAnswer(): never {
  throw new NoAnswer('The app is not answering.');
}

function unpack(base64: string): Promise<string> {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
  return new Response(stream).text();
}
