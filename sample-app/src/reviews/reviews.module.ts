import { Module } from '@nestjs/common';
import { BooksModule } from '../books/books.module';
import { ReviewsController } from './reviews.controller';
import { ReviewsService } from './reviews.service';

@Module({ imports: [BooksModule], controllers: [ReviewsController], providers: [ReviewsService] })
export class ReviewsModule {}
