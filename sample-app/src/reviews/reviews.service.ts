import { Injectable } from '@nestjs/common';
import { BooksService } from '../books/books.service';
import { StorageService } from '../storage/storage.service';
import type { Table } from '../storage/table';
import type { CreateReviewDto } from './create-review.dto';

export interface Review extends CreateReviewDto {
  id: number;
  bookId: number;
}

@Injectable()
export class ReviewsService {
  private readonly reviews: Table<Review>;

  constructor(
    storage: StorageService,
    private readonly books: BooksService,
  ) {
    this.reviews = storage.table<Review>('review');
  }

  findFor(bookId: number): Review[] {
    return this.reviews.all().filter((review) => review.bookId === bookId);
  }

  create(bookId: number, review: CreateReviewDto): Review {
    return this.reviews.insert({ ...review, bookId: this.books.findOne(bookId).id });
  }
}
