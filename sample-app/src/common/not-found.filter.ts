import { Catch, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { Response } from 'express';
import { RowNotFoundError } from '../storage/table';

@Catch(RowNotFoundError)
export class NotFoundFilter implements ExceptionFilter {
  catch(error: RowNotFoundError, host: ArgumentsHost): void {
    host.switchToHttp().getResponse<Response>().status(404).json({ message: error.message });
  }
}
