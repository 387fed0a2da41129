/** npm installs the peers of `@nestjs/core` along with it. */
export const NEST_PEERS = ['@nestjs/common', 'reflect-metadata', 'rxjs'];
