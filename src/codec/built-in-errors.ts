// The built-in errors, as classes that need no entry in the option `classes`.

import { fieldNames, hasField, setField, type Fields } from '../equiv/core/fields.js';
import { kindOf, PLAIN } from '../equiv/structural/kinds.js';
import { checkFields, unexpected } from './format.js';

interface ErrorCodec {
  readonly type: ErrorConstructor;
  encode(error: Fields): Fields;
  decode(data: Fields): Error;
}

/** What makes an error of each class, by the class's global name. */
const MAKERS: Readonly<Record<string, (data: Fields) => Error>> = {
  Error: () => new Error(),
  EvalError: () => new EvalError(),
  RangeError: () => new RangeError(),
  ReferenceError: () => new ReferenceError(),
  SyntaxError: () => new SyntaxError(),
  TypeError: () => new TypeError(),
  URIError: () => new URIError(),
  AggregateError: () => new AggregateError([]),
  DOMException: ({ message, name }) => new DOMException(message as string, name as string),
};

/** What an error may have besides its enumerable fields. */
const HIDDEN = ['name', 'message', 'stack', 'cause', 'errors'];

/** Through a reference, a few characters could have the same fields copied again and again. */
const usedFields = /* @__PURE__ */ new WeakSet<object>();

function encode(error: Fields): Fields {
  const data: Fields = {};
  for (const name of HIDDEN) {
    if (name in error && !hasField(error, name)) data[name] = error[name];
  }
  const fields: Fields = {};
  for (const name of fieldNames(error)) setField(fields, name, error[name]);
  return { ...data, fields };
}

function decode(data: Fields, make: (data: Fields) => Error): Error {
  const fields = data?.fields as Fields;
  if (kindOf(fields) !== PLAIN || usedFields.has(fields)) {
    throw unexpected(fields, "an error's own fields");
  }
  usedFields.add(fields);
  checkFields(data, [...HIDDEN, 'fields']);
  const error = make(data);
  const define = (name: PropertyKey, value: unknown, enumerable: boolean) =>
    Object.defineProperty(error, name, { value, enumerable, writable: true, configurable: true });
  for (const name of HIDDEN) {
    const isInherited = name in error && error[name as keyof Error] === data[name];
    if (name in data && !isInherited) define(name, data[name], false);
  }
  for (const name of fieldNames(fields)) define(name, fields[name], true);
  return error;
}

/** The codecs of those that this engine has, by the names under which they are written. */
export function errorCodecs(): [string, ErrorCodec][] {
  return Object.entries(MAKERS)
    .filter(([name]) => name in globalThis)
    .map(([name, make]) => [
      `globalThis.${name}`,
      {
        type: (globalThis as Fields)[name] as ErrorConstructor,
        encode,
        decode: (data: Fields) => decode(data, make),
      },
    ]);
}
