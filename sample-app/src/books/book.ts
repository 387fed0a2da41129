export interface Book {
  id: number;
  title: string;
  priceInCents: number;
}
