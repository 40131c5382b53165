import type { Visible } from "../../export/view-image";

/** What the toolbar needs of the workbench around it. */
export interface Bench {
  readonly guest: boolean;
  readonly visible: Visible;
}
