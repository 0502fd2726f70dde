// React's renderer reads these as it loads. Under `act`, no render waits for a timer.
const ignore = () => {};
globalThis.setTimeout ??= ignore;
globalThis.clearTimeout ??= ignore;
globalThis.console ??= { error: ignore, warn: ignore };
globalThis.global ??= globalThis;
globalThis.IS_REACT_ACT_ENVIRONMENT = true;
globalThis.IS_REACT_NATIVE_TEST_ENVIRONMENT = true;
