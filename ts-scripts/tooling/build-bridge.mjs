// Writes Java's side of the bridge from the types of hosts/qupath/bridge/main.ts, so that javac finds any mismatch.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import ts from 'typescript';

const ENTRY = 'ts-scripts/hosts/qupath/bridge/main.ts';
const FOLDER = 'build/bridge/java/qupath/ext/multipass/bridge';
const HEAD = `package qupath.ext.multipass.bridge;\n${['java.util.List', 'java.util.function.Function', 'org.graalvm.polyglot.Value', 'qupath.ext.multipass.engine.*'].map((name) => `import ${name};\n`).join('')}`;
/** @type {Record<string, string>} */
const ARRAYS = {
  Uint8Array: 'byte',
  Uint16Array: 'int',
  Uint32Array: 'int',
  Int32Array: 'int',
  Float64Array: 'double',
};

/**
 * How a type crosses. `java` is its name there, and `given` the name where Java supplies it, if that differs.
 * `read` makes it from JSON or, if it `isLive`, from a `Value` that ends with the call.
 * @typedef {{ java: string, given?: string, read?: (from: string) => string, isLive?: boolean }} Crossing
 */

const capital = (/** @type {string} */ name) => name[0].toUpperCase() + name.slice(1);
const boxed = (/** @type {string} */ name) => ({ int: 'Integer', boolean: 'Boolean', void: 'Void' })[name] ?? name;
/** @param {Crossing} crossing @param {string} value */
const fromValue = ({ read, isLive }, value) => read?.(isLive ? value : `Struct.parse(${value})`);

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const program = ts.createProgram([ENTRY, 'ts-scripts/base/modules.d.ts'], {
  ...ts.parseJsonConfigFileContent(config, ts.sys, '.').options,
  types: [],
});
const checker = program.getTypeChecker();
/** @type {Map<ts.Type, Crossing>} */
const known = new Map();
/** @type {Map<string, string>} */
const sources = new Map();
let variables = 0;

/** @param {string} name @param {string} source */
function declare(name, source) {
  if ((sources.get(name) ?? source) !== source) throw new Error(`Two types of the bridge are called ${name}.`);
  sources.set(name, source);
}

/**
 * Undefined for a type that Java has no form for, such as a union of objects. Java can still pass it on.
 * @param {ts.Type} whole
 * @param {string} hint Names a type that has no name.
 * @returns {Crossing | undefined}
 */
function cross(whole, hint) {
  if (whole.flags & (ts.TypeFlags.Void | ts.TypeFlags.Undefined)) return { java: 'void' };
  const type = checker.getNonNullableType(whole);
  const parts = type.isUnion() ? type.types : [type];
  const all = (/** @type {ts.TypeFlags} */ flags) => parts.every((part) => part.flags & flags);
  const own = (type.aliasTypeArguments ? undefined : (type.aliasSymbol ?? type.symbol))?.name;
  const name = own && !own.startsWith('__') ? own : hint;
  const argument = () => checker.getTypeArguments(/** @type {ts.TypeReference} */ (type))[0];

  if (all(ts.TypeFlags.BooleanLike)) return { java: 'boolean', read: (from) => `Struct.flag(${from})` };
  if (all(ts.TypeFlags.NumberLike)) return { java: 'int', given: 'Number', read: (from) => `Struct.integer(${from})` };
  if (all(ts.TypeFlags.StringLiteral)) return known.get(type) ?? remember(type, choice(name, parts));
  if (all(ts.TypeFlags.StringLike)) return { java: 'String', read: (from) => `Struct.string(${from})` };
  if (parts.every((part) => part.symbol?.name in ARRAYS)) {
    const item = ARRAYS[parts.at(-1)?.symbol.name ?? ''];
    return { java: `${item}[]`, read: (from) => `TypedArrays.${item}s(${from})`, isLive: true };
  }
  if (name === 'JavaArray' || name === 'Ints')
    return { java: `${/** @type {ts.StringLiteralType} */ (argument()).value}[]` };
  if (name === 'JavaJson') return cross(argument(), hint);
  if (checker.isArrayLikeType(type)) return list(cross(argument(), hint));
  if (type.isUnion() || type.getStringIndexType()) return undefined;
  return known.get(type) ?? remember(type, object(name, type));
}

/** @param {ts.Type} type @param {Crossing} crossing */
function remember(type, crossing) {
  known.set(type, crossing);
  return crossing;
}

/** @param {string} name @param {ts.Type[]} parts @returns {Crossing} */
function choice(name, parts) {
  const texts = parts.map((part) => /** @type {ts.StringLiteralType} */ (part).value).sort();
  const constants = texts.map((text) => `${text.toUpperCase().replace(/\W/g, '_')}("${text}")`);
  declare(
    name,
    `enum ${name} { ${constants.join(', ')};\nprivate final String text;\n${name}(String text) { this.text = text; }\n@Override public String toString() { return text; }\n}`,
  );
  return { java: name, read: (from) => `Struct.choice(${from}, ${name}.values())` };
}

/** @param {Crossing | undefined} item @returns {Crossing | undefined} */
function list(item) {
  if (!item) return undefined;
  const read = (/** @type {string} */ from, each = `each${variables++}`) =>
    `Struct.list(${from}, ${each} -> ${item.read?.(each)})`;
  return {
    java: `List<${boxed(item.java)}>`,
    given: `List<? extends ${boxed(item.given ?? item.java)}>`,
    read,
    isLive: item.isLive,
  };
}

/**
 * A function's parameters and result in Java.
 * @param {ts.Signature} signature
 * @param {string} hint
 */
function signatureOf(signature, hint) {
  const parameters = signature.parameters.flatMap((parameter) => {
    const type = checker.getTypeOfSymbol(parameter);
    const isSpread = checker.isTupleType(type);
    const types = isSpread ? checker.getTypeArguments(/** @type {ts.TypeReference} */ (type)) : [type];
    return parameter.name.endsWith('host')
      ? []
      : types.map((each, i) => ({
          name: parameter.name + (isSpread ? i : ''),
          ...needed(each, hint + capital(parameter.name)),
        }));
  });
  return {
    parameters,
    result: needed(checker.getAwaitedType(signature.getReturnType()) ?? signature.getReturnType(), `${hint}Result`),
  };
}

/** @param {ts.Type} type @param {string} hint */
function needed(type, hint) {
  const crossing = cross(type, hint);
  if (!crossing) throw new Error(`Java has no form for ${hint}: ${checker.typeToString(type)}.`);
  return crossing;
}

/** @param {string} name @param {ts.Type} type @returns {Crossing} */
function object(name, type) {
  const [call] = type.getCallSignatures();
  const members = type.getProperties().map((member) => ({ member, type: checker.getTypeOfSymbol(member) }));
  const methods = call
    ? [{ name: 'call', call }]
    : members.flatMap(({ member, type }) => type.getCallSignatures().map((call) => ({ name: member.name, call })));
  if (methods.length >= members.length) {
    // Java implements it
    const lines = methods.map((method) => {
      const { parameters, result } = signatureOf(method.call, name);
      return `${result.given ?? result.java} ${method.name}(${parameters.map((each) => `${each.java} ${each.name}`).join(', ')});`;
    });
    declare(name, `${call ? '@FunctionalInterface ' : ''}interface ${name} {\n${lines.join('\n')}\n}`);
    return { java: name };
  }
  const fields = members.flatMap(({ member, type }) => {
    const [method] = type.getCallSignatures();
    const crossing = cross(method?.getReturnType() ?? type, name + capital(member.name));
    return crossing
      ? { ...crossing, key: member.name, method, isOptional: member.flags & ts.SymbolFlags.Optional }
      : [];
  });
  if (fields.some(({ isLive, method }) => isLive || method)) {
    const getters = fields.map(
      (field) =>
        `public ${field.java} ${field.key}() { return ${fromValue(field, `value.${field.method ? 'invoke' : 'get'}Member("${field.key}")`)}; }`,
    );
    declare(name, `record ${name}(Value value) {\n${getters.join('\n')}\n}`);
    return { java: name, read: (from) => `Struct.live(${from}, ${name}::new)`, isLive: true };
  }

  const lines = fields.flatMap(({ java, given = java, key, read }) => [
    `public ${java} ${key}() { return ${read?.(`member("${key}")`)}; }`,
    ...(java === 'int' ? [`public double ${key}AsDouble() { return member("${key}").getAsDouble(); }`] : []),
    `public ${name} with${capital(key)}(${given} value) { return new ${name}(changed("${key}", value)); }`,
  ]);
  // a step for each member that must be there, by its name, so that none can be forgotten or swapped
  const required = fields.filter(({ isOptional }) => !isOptional);
  const step = (/** @type {number} */ i) => (i < required.length ? `Needs${capital(required[i].key)}` : name);
  const steps = required.map(
    ({ java, given = java, key }, i) => `public interface ${step(i)} { ${step(i + 1)} ${key}(${given} value); }`,
  );
  const make = `${required.map(({ key }) => `${key} -> `).join('')}new ${name}("{}")${required.map(({ key }) => `.with${capital(key)}(${key})`).join('')}`;
  declare(
    name,
    [
      `final class ${name} extends Struct {`,
      `public ${name}(Object json) { super(json); }`,
      `public static ${step(0)} of() { return ${make}; }`,
      ...steps,
      ...lines,
      '}',
    ].join('\n'),
  );
  return { java: name, read: (from) => `Struct.nested(${from}, ${name}::new)` };
}

/** @param {ts.Symbol} exported */
function memberOfBridge(exported) {
  const { name } = exported;
  const type = checker.getTypeOfSymbol(exported);
  if (type.isNumberLiteral()) return `public static final int ${name} = ${type.value};`;
  if (type.isStringLiteral()) return `public static final String ${name} = ${JSON.stringify(type.value)};`;
  const { parameters, result } = signatureOf(type.getCallSignatures()[0], capital(name));
  const declared = parameters.map((each) => `${each.given ?? each.java} ${each.name}`);
  const call = (/** @type {string | undefined} */ read) =>
    `Bundle.shared().call("${name}", returned -> ${read}, Struct.arguments(${parameters.map((each) => `(Object) ${each.name}`).join(', ')}))`;
  if (result.java === 'void') return `public static void ${name}(${declared.join(', ')}) { ${call('null')}; }`;
  if (!result.isLive)
    return `public static ${result.java} ${name}(${declared.join(', ')}) { return ${call(fromValue(result, 'returned'))}; }`;
  declared.push(`Function<${result.java}, T> use`);
  return `public static <T> T ${name}(${declared.join(', ')}) { return ${call(`use.apply(${fromValue(result, 'returned')})`)}; }`;
}

const entry = /** @type {ts.Symbol} */ (
  checker.getSymbolAtLocation(/** @type {ts.SourceFile} */ (program.getSourceFile(ENTRY)))
);
const members = checker
  .getExportsOfModule(entry)
  .flatMap((exported) => (exported.name === 'host' ? [] : memberOfBridge(exported)));
declare('Bridge', `final class Bridge {\n${members.join('\n')}\n}`);
rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
for (const [name, source] of sources) writeFileSync(`${FOLDER}/${name}.java`, `${HEAD}public ${source}\n`);
