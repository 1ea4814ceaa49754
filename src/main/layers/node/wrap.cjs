// Replaces a function of one of Node's modules.
"use strict";

/** @typedef {(...args: any[]) => any} AnyFunction */

/**
 * Makes `owner[name]` call `handler` with the original function and the arguments. Does nothing when
 * this Node has no such function.
 *
 * @param {any} owner
 * @param {string} name
 * @param {(original: AnyFunction, args: any[]) => any} handler
 * @returns {AnyFunction} The function that now stands there.
 */
module.exports = function wrap(owner, name, handler) {
  const original = owner[name];
  if (typeof original !== "function") return original;
  /** @this {unknown} @param {any[]} args */
  function wrapper(...args) {
    return handler(original.bind(this), args);
  }
  // These hold the name, realpath.native, and the symbols that util.promisify reads.
  for (const key of Reflect.ownKeys(original)) {
    const property = Object.getOwnPropertyDescriptor(original, key);
    if (property && key !== "prototype") Object.defineProperty(wrapper, key, property);
  }
  return (owner[name] = wrapper);
};
