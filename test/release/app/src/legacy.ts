export const legacy = (code: string) => eval(code);
