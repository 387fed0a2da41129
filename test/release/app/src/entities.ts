import { Column, Entity, Index, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';

@Entity()
export class Customer {
  @PrimaryGeneratedColumn()
  id!: number;
}

@Entity()
@Index(['state'])
export class Order {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column({ default: 'new' })
  state!: string;

  @ManyToOne(() => Customer)
  customer!: Customer;
}
