// How the compiler checks a query's settings.
import type { Settings } from "./wasm/settings";

export type { Settings };

/** Settings may also come as text, as from a form or a command line. The engine checks those when the query runs. */
export type GivenSettings = { [Name in keyof Settings]?: unknown };

type CheckedValue<Given, Wanted> = string extends Given
  ? unknown
  : Wanted | (Extract<Wanted, number> extends never ? never : `${number}${string}`);

/** Refuses the names and values that can be seen to be wrong before the program runs. */
export type Checked<Given, OtherName> = {
  [Name in keyof Given]: Name extends keyof Settings
    ? CheckedValue<Given[Name], Settings[Name]>
    : Name extends OtherName
      ? unknown
      : string extends Name
        ? unknown
        : undefined;
};
