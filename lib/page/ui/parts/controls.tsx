import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { type Params, hrefWith, setParams, typeParam } from '../shell/address';

interface SelectProps {
  readonly label: string;
  readonly value: string | undefined;
  /** Titles by value. */
  readonly options: Readonly<Record<string, string>>;
  onChange(value: string): void;
}

export function Select({ label, value = '', options, onChange }: SelectProps): VNode {
  return (
    <select
      aria-label={label}
      title={label}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    >
      {Object.entries(options).map(([key, title]) => (
        <option key={key} value={key}>
          {title}
        </option>
      ))}
    </select>
  );
}

interface FieldProps {
  readonly label: string;
  /** The parameter of the address that holds the text. */
  readonly name: string;
  readonly value: string | undefined;
  readonly placeholder?: string;
  /** Other parameters that typing changes. */
  readonly resets?: Params;
}

export function Field({ label, name, value = '', placeholder = label, resets }: FieldProps): VNode {
  return (
    <input
      {...(name === 'q' ? { type: 'search' } : { type: 'text' })}
      aria-label={label}
      autocomplete="off"
      spellcheck={false}
      {...{ name, value, placeholder }}
      onInput={(event) => typeParam(name, event.currentTarget.value, resets)}
    />
  );
}

export function Toggle({ label, name, on }: { label: string; name: string; on: boolean }): VNode {
  return (
    <label class="toggle">
      <input
        type="checkbox"
        checked={on}
        onChange={() => setParams({ [name]: on ? 'no' : 'yes' })}
      />
      {label}
    </label>
  );
}

export function isOn(param: string | undefined, byDefault: boolean): boolean {
  return param ? param === 'yes' : byDefault;
}

/** In a narrow window the detail covers its list; this leads back. */
export function BackToList({ param }: { param: string | string[] }): VNode {
  return (
    <a
      class="back narrow-only"
      href={hrefWith(Object.fromEntries([param].flat().map((name) => [name, undefined])))}
    >
      ← Back to the list
    </a>
  );
}

export function CopyButton({ label, text }: { label: string; text(): string }): VNode {
  const [outcome, setOutcome] = useState<string>();
  useEffect(() => {
    const timer = outcome && setTimeout(() => setOutcome(undefined), 2000);
    return () => clearTimeout(timer);
  }, [outcome]);
  const onClick = async (): Promise<void> =>
    setOutcome((await copy(text())) ? 'Copied' : 'Could not copy');
  return (
    <button onClick={onClick} aria-live="polite">
      {outcome ?? label}
    </button>
  );
}

async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // There is no clipboard API over plain HTTP from another host, such as a container.
    const fill = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', fill, { once: true });
    const copied = document.execCommand('copy');
    document.removeEventListener('copy', fill);
    return copied;
  }
}
