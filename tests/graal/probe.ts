// Calls a host's methods through JSON, so that the same code serves Node and, bundled, GraalJS.

function revive(_, value) {
  if (value?.typed) {
    // a view into the middle of a buffer, as a subarray is
    const whole = new globalThis[value.typed]([7, ...value.values, 7]);
    return value.values.length % 2 ? whole.subarray(1, -1) : whole.slice(1, -1);
  }
  return value === 'Infinity' ? Infinity : value;
}

const exact = (number) => (Object.is(number, -0) ? '-0' : Number.isFinite(number) ? number : String(number));

export function plain(value) {
  if (ArrayBuffer.isView(value)) return { typed: value[Symbol.toStringTag], values: Array.from(value, exact) };
  if (Array.isArray(value)) return value.map(plain);
  if (value && typeof value === 'object') {
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, plain(each)]));
  }
  return typeof value === 'number' ? exact(value) : (value ?? null);
}

export async function probe(host, name, given) {
  const args = JSON.parse(JSON.stringify(given), revive);
  try {
    const result = await (host.primitives[name] ?? host[name])(...args);
    const unchanged = JSON.stringify(plain(args)) === JSON.stringify(given);
    return unchanged ? plain(result) : 'changed its arguments';
  } catch (error) {
    return { refused: error.problems?.[0].message ?? true };
  }
}
