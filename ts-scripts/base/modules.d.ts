declare module 'txml/txml' {
  export function parse(text: string, options: { keepWhitespace: boolean; noChildNodes: string[] }): unknown[];
}

// The build turns these files into strings.
declare module '*.txt' {
  const text: string;
  export default text;
}
declare module '*.css' {
  const text: string;
  export default text;
}
