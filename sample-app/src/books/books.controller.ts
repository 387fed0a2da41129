import { Body, Controller, Get, Param, ParseIntPipe, Post } from '@nestjs/common';
import { Public, Roles } from '../auth/access.decorators';
import type { Book } from './book';
import { BooksService } from './books.service';
import { CreateBookDto } from './create-book.dto';

@Controller('books')
export class BooksController {
  constructor(private readonly books: BooksService) {}

  @Public()
  @Get()
  findAll(): Book[] {
    return this.books.findAll();
  }

  @Public()
  @Get(':id')
  findOne(@Param('id', ParseIntPipe) id: number): Book {
    return this.books.findOne(id);
  }

  @Roles('staff')
  @Post()
  create(@Body() book: CreateBookDto): Book {
    return this.books.create(book);
  }
}
