export const generated = (code: string) => eval(code);
