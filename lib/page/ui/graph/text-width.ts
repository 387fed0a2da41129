const context = document.createElement('canvas').getContext('2d');

/** How wide the text is in a graph's box. */
export function textWidth(text: string, font = '600 13px'): number {
  if (!context) return text.length * 8;
  context.font = `${font} ${getComputedStyle(document.body).fontFamily}`;
  return Math.ceil(context.measureText(text).width);
}
