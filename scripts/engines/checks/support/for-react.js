// React's renderer reads these as it loads. Under `act`, and with nothing to warn of, it calls none.
const unused = () => {
  throw new Error('React called a global that this engine lacks.');
};
globalThis.setTimeout ??= unused;
globalThis.clearTimeout ??= unused;
globalThis.console ??= { error: unused, warn: unused };
globalThis.global ??= globalThis;
globalThis.IS_REACT_ACT_ENVIRONMENT = true;
globalThis.IS_REACT_NATIVE_TEST_ENVIRONMENT = true;
