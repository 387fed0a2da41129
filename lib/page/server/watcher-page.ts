import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { type IncomingMessage, type ServerResponse, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { NestjsDoctorError } from '../../model/errors';
import type { Diagnosis } from '../../model/report';
import type { AccessPolicy } from './access';
import { announce } from './announcement';
import { exchangeOf, send, setHeaders } from './exchange';
import { leaveNote, readNote } from './notes';
import { type PageSource, pageRoutes, policyOf } from './serve';

type Project = Pick<PageSource, 'directory' | 'configFile' | 'diagnoseWithExtras'>;

/** The page of a process that watches the source, which is there when the app is not. */
export class WatcherPage {
  private readonly server = createServer((request, response) => this.route(request, response));
  private readonly routes: ReturnType<typeof pageRoutes>;
  /** Only the app's page is told this path. */
  private readonly beacon: string;
  private readonly waiting = new Set<ServerResponse>();
  private scan: { run: string; outcome: Diagnosis | Error; madeAt?: number } = {
    run: randomUUID(),
    outcome: new Error('The first scan has not ended.'),
  };
  private extras?: Promise<Diagnosis>;
  private removeNote?: () => void;

  /** Listens on a free loopback port, and does not keep the process alive. */
  static async open(project: Project): Promise<WatcherPage> {
    const policy = policyOf({}, project.directory);
    if (policy.mode === 'production') {
      throw new NestjsDoctorError(`NODE_ENV is "${process.env.NODE_ENV}", not development.`);
    }
    const page = new WatcherPage(project, policy);
    page.server.on('connection', (socket) => socket.unref());
    await once(page.server.listen(0, '127.0.0.1').unref(), 'listening');
    process.once('exit', () => page.removeNote?.());
    return page;
  }

  private constructor(
    private readonly project: Project,
    private readonly policy: AccessPolicy,
  ) {
    this.beacon = `${policy.basePath}/beacon/${randomUUID()}`;
    const source: PageSource = {
      ...project,
      diagnose: () => {
        const { outcome } = this.scan;
        return outcome instanceof Error ? Promise.reject(outcome) : Promise.resolve(outcome);
      },
      diagnoseWithExtras: () => (this.extras ??= project.diagnoseWithExtras()),
      madeAt: () => this.scan.madeAt,
    };
    this.routes = pageRoutes(source, {
      policy,
      status: () => ({
        run: this.scan.run,
        isWatcher: true,
        app: readNote('app', project.directory),
      }),
      isListening: () => this.server.listening,
    });
  }

  /** The line that tells where the page is. */
  get announcement(): string {
    return announce(this.policy, this.server)[0] ?? '';
  }

  /** Shows a scan's diagnosis, or why it has none. */
  show(outcome: Diagnosis | Error, madeAt: number): void {
    this.scan = { run: randomUUID(), outcome, madeAt };
    this.extras = undefined;
    if (outcome instanceof Error) return;
    const { port } = this.server.address() as AddressInfo;
    const note = { port, page: this.policy.basePath, beacon: this.beacon };
    this.removeNote = leaveNote(
      'watcher',
      note,
      this.project.directory,
      outcome.report.project.name,
    );
    this.answerBeacon();
  }

  private route(request: IncomingMessage, response: ServerResponse): void {
    const { url = '', headers, method } = request;
    const path = url.replace(/\/?(\?.*)?$/, '');
    const respond = this.routes.get(path);
    if (method === 'GET' && path === this.beacon) {
      this.waiting.add(response.once('close', () => this.waiting.delete(response)));
      this.answerBeacon();
    } else if (respond && (method === 'GET' || method === 'HEAD')) {
      void respond(exchangeOf({ url, headers }, response));
    } else {
      const body = `The page is at ${this.policy.basePath}.\n`;
      send(response, { status: 404, type: 'text/plain', body });
    }
  }

  /** An empty answer, held back until the app will not boot, is the sign for its page to come here. */
  private answerBeacon(): void {
    const { outcome } = this.scan;
    if (outcome instanceof Error || outcome.report.verdict.status !== 'will-not-boot') return;
    for (const response of this.waiting) {
      setHeaders(response, { type: 'text/plain' });
      response.setHeader('Cross-Origin-Resource-Policy', 'cross-origin').end();
    }
    this.waiting.clear();
  }
}
