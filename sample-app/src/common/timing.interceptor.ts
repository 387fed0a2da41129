import {
  Injectable,
  Logger,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
} from '@nestjs/common';
import { finalize, type Observable } from 'rxjs';

@Injectable()
export class TimingInterceptor implements NestInterceptor {
  private readonly logger = new Logger('Timing');

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const start = Date.now();
    const name = `${context.getClass().name}.${context.getHandler().name}`;
    return next
      .handle()
      .pipe(finalize(() => this.logger.debug(`${name} ${Date.now() - start} ms`)));
  }
}
