import { Lexer, type MarkedToken, type Token } from 'marked';
import type { ComponentChild, VNode } from 'preact';
import { CodeBlock } from './code';

/** A rule's README, less its title. Tokens become elements, so no HTML is ever parsed. */
export function Markdown({ text }: { text: string }): VNode {
  return <div class="prose">{nodesOf(Lexer.lex(text))}</div>;
}

/** A sentence in which backticks mark code. */
export function Sentence({ text }: { text: string }): VNode {
  const parts = text.split(/`([^`\n]+)`/);
  return <>{parts.map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part))}</>;
}

function nodesOf(tokens: readonly Token[]): ComponentChild[] {
  return tokens.map((token) => nodeOf(token as MarkedToken));
}

function nodeOf(token: MarkedToken): ComponentChild {
  switch (token.type) {
    case 'heading':
      return token.depth > 1 && <h3>{nodesOf(token.tokens)}</h3>;
    case 'paragraph':
    case 'blockquote':
      return <div class="paragraph">{nodesOf(token.tokens)}</div>;
    case 'code':
      return <CodeBlock text={token.text} />;
    case 'codespan':
      return <code>{token.text}</code>;
    case 'strong':
      return <strong>{nodesOf(token.tokens)}</strong>;
    case 'em':
      return <em>{nodesOf(token.tokens)}</em>;
    case 'list':
      return <ul>{nodesOf(token.items)}</ul>;
    case 'list_item':
      return <li>{nodesOf(token.tokens)}</li>;
    case 'link':
      return nodesOf(token.tokens);
    case 'table':
      return (
        <table>
          <thead>
            <tr>
              {token.header.map((cell) => (
                <th>{nodesOf(cell.tokens)}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {token.rows.map((row) => (
              <tr>
                {row.map((cell) => (
                  <td>{nodesOf(cell.tokens)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      );
    case 'text':
      return token.tokens ? nodesOf(token.tokens) : token.text;
    case 'escape':
      return token.text;
    default:
      return token.raw;
  }
}
