import { IsInt, Min } from 'class-validator';

export class PlaceOrderDto {
  @IsInt()
  bookId: number;

  @IsInt()
  @Min(1)
  copies: number;
}
