import { Body, Controller, Get, Param, ParseIntPipe, Post } from '@nestjs/common';
import { Public } from '../auth/access.decorators';
import { CreateReviewDto } from './create-review.dto';
import { ReviewsService, type Review } from './reviews.service';

@Controller('books/:bookId/reviews')
export class ReviewsController {
  constructor(private readonly reviews: ReviewsService) {}

  @Public()
  @Get()
  findAll(@Param('bookId', ParseIntPipe) bookId: number): Review[] {
    return this.reviews.findFor(bookId);
  }

  // Planted: the path calls it `bookId`.
  @Post()
  create(@Param('id', ParseIntPipe) bookId: number, @Body() review: CreateReviewDto): Review {
    return this.reviews.create(bookId, review);
  }
}
