import { parse } from 'txml/txml';

export interface XmlElement {
  tagName: string;
  attributes: Record<string, string | null>;
  children: (XmlElement | string)[];
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** The root element, or undefined if the text is not XML. No document type or outside entity is ever read. */
export function parseXml(text: string): XmlElement | undefined {
  const body = text.replace(/<\?[^<>]*\?>/g, '').trim();
  if (!body.startsWith('<') || !body.endsWith('>')) return undefined;
  try {
    return elements(parse(body, { keepWhitespace: true, noChildNodes: [] }) as (XmlElement | string)[])[0];
  } catch {
    return undefined;
  }
}

function elements(nodes: (XmlElement | string)[]): XmlElement[] {
  return nodes.filter((node) => typeof node !== 'string');
}

/** The name without its namespace prefix. */
export function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

export function childrenNamed(parent: XmlElement | undefined, name: string): XmlElement[] {
  return elements(parent?.children ?? []).filter((child) => localName(child.tagName) === name);
}

export function childNamed(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return childrenNamed(parent, name)[0];
}

export function attributeOf(element: XmlElement, name: string): string | undefined {
  const value = Object.entries(element.attributes).find(([key]) => localName(key) === name)?.[1];
  return value ? unescapeXml(value) : undefined;
}

/** The element's own text, without that of its children. */
export function textOf(element: XmlElement | undefined): string {
  return unescapeXml((element?.children ?? []).filter((node) => typeof node === 'string').join(''));
}

function unescapeXml(text: string): string {
  return text.replace(/&(?:#x([0-9a-f]{1,5})|#(\d{1,6})|(amp|lt|gt|quot|apos));/gi, (all, hex, decimal, name) =>
    name ? (ENTITIES[name] ?? all) : String.fromCodePoint(hex ? parseInt(hex, 16) : Number(decimal)),
  );
}
