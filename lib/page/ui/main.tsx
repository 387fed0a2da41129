import { render } from 'preact';
import { Page } from './shell/page';

const address = new URL(location.href);
if (address.searchParams.has('token')) {
  // The server has put it in a cookie. A link copied from the address bar should not carry it.
  address.searchParams.delete('token');
  history.replaceState(null, '', address);
}

render(<Page />, document.getElementById('page') ?? document.body);
