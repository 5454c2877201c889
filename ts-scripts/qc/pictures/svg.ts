import type { Rgb } from '../../panel/panel';

type Attributes = Record<string, string | number>;

/** Attributes are ours alone: users' text enters only through `text`. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${value}"`);
  return `<${name}${pairs.join('')}>${children.join('')}</${name}>`;
}

export function svg(width: number, height: number, ...children: string[]): string {
  return element('svg', { xmlns: 'http://www.w3.org/2000/svg', width, height }, ...children);
}

export function rect(x: number, y: number, width: number, height: number, attributes: Attributes): string {
  return element('rect', { x, y, width, height, ...attributes });
}

/** `y` is the middle of the line. */
export function text(content: string, x: number, y: number, size: number, attributes: Attributes = {}): string {
  const escaped = content
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[&<>]/g, (letter) => `&#${letter.charCodeAt(0)};`);
  return element('text', { x, y: Math.round(y + 0.36 * size), 'font-size': size, ...attributes }, escaped);
}

export function paint(colour: Rgb): string {
  return `rgb(${colour.map(Math.round).join(',')})`;
}

export const CENTRED = { 'text-anchor': 'middle' };
export const RIGHT_ALIGNED = { 'text-anchor': 'end' };
