import { testRule } from '../../../lib/engine/rule-tester';
import { noDangerousRedirects } from './rule';

const inController = (code) => `
  import { Body, Controller, Get, Param, Query, Query as Q, Redirect, Req, Res } from '@nestjs/common';
  import { IsIn, IsString } from 'class-validator';
  class SafeUrlPipe {}
  class Links { @IsString() any: string; @IsIn(['/a']) known: string }
  @Controller() class Session { @Get() ${code} }`;

it.each([
  `go(@Query('url') url, @Res() res) { res.redirect(url); }`,
  `go(@Q() query, @Res() res) { res.redirect(302, query.url); }`,
  `go(@Param() { url }, @Res() res) { res.status(302).redirect(url ?? '/'); }`,
  `go(@Req() req, @Res() res) { const to = req.query.to as string; if (to) res.redirect(\`\${to}?a=1\`); }`,
  `go(@Body() body: Links, @Res() res) { res.redirect(body.any); }`,
  `go(@Query() query, @Res() res) { if (!this.isValid(query.code)) return; res.redirect(query.url); }`,
  `@Redirect() go(@Query('url') url) { this.logger.log(url); return { url }; }`,
])('reports %s', async (code) => {
  expect(await testRule(noDangerousRedirects, inController(code))).toHaveLength(1);
});

it.each([
  `go(@Query('id') id, @Res() res) { res.redirect(\`/orders/\${id}\`); }`,
  `go(@Query('id') id, @Res() res) { res.redirect(this.base + id); }`,
  `go(@Param('code') code, @Res() res) { res.redirect(this.links.find(code)); }`,
  `go(@Query('url') url, @Res() res) { if (!ALLOWED.has(url)) throw new Error(); res.redirect(url); }`,
  `go(@Query('url') url, @Res() res) { res.redirect(url.startsWith(HOME) ? url : '/'); }`,
  `go(@Query('url') url, @Res() res) { this.assertOurs(url); res.redirect(url); }`,
  `go(@Query('url', SafeUrlPipe) url, @Res() res) { res.redirect(url); }`,
  `go(@Query() query: Links, @Res() res) { res.redirect(query.known); }`,
  `go(@Query('status') status: number, @Res() res) { res.redirect(status, '/'); }`,
  `go(@Req() req, @Res() res) { res.redirect(req.user.home); }`,
  `go(@Query('url') url) { return this.links.redirect(url); }`,
  `go(@Query('url') url) { return { url }; }`,
])('accepts %s', async (code) => {
  expect(await testRule(noDangerousRedirects, inController(code))).toEqual([]);
});
