// What an experiment compares: the methods, with bisection once for each of its aims.
import type { Catalog, Method } from "../engine/types";
import { AIM_NAMES, aimOf, AIMS, type Aim } from "./aim";
import type { Query } from "./model";

export interface Contender {
  /** Stored with the experiment's form. */
  key: string;
  label: string;
  method: Method;
  aim?: Aim;
  /** Its colour and marker. */
  style: number;
}

const keyFor = (method: string, aim: Aim | undefined): string => (aim ? `${method} ${aim}` : method);

export function contenderKeyOf(query: Query): string {
  return keyFor(query.method, aimOf(query));
}

export function contendersIn({ methods }: Catalog): Contender[] {
  const entries = methods.flatMap((method) => {
    const aims = aimOf({ method: method.name, settings: {} }) ? AIMS : [undefined];
    const labelFor = (aim?: Aim): string => (aim ? `${method.label}, ${AIM_NAMES[aim]}` : method.label);
    return aims.map((aim) => ({ key: keyFor(method.name, aim), label: labelFor(aim), method, aim }));
  });
  return entries.map((entry, style) => ({ ...entry, style }));
}
