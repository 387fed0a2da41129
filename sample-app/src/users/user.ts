export type Role = 'customer' | 'staff';

export interface User {
  id: number;
  name: string;
  role: Role;
}
