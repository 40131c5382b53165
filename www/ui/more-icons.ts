// The icons that a bare figure never shows, and so does not fetch.
import type { Icon } from "./icons";

export const LEFT_ICON: Icon = { path: "M9.5 4.5 6 8l3.5 3.5" };
export const RIGHT_ICON: Icon = { path: "M6.5 4.5 10 8l-3.5 3.5" };
export const PART_ICON: Icon = {
  path: "M8 2v2.5M8 6.8v2.4M8 11.5V14M3.2 5.8a2.2 2.2 0 1 0 0 4.4 2.2 2.2 0 0 0 0-4.4zM12.8 5.8a2.2 2.2 0 1 0 0 4.4 2.2 2.2 0 0 0 0-4.4z",
};
export const MAP_ICON: Icon = { path: "M1.5 4 6 2.5l4 1.5 4.5-1.5V12L10 13.5 6 12l-4.5 1.5zM6 2.5V12M10 4v9.5" };
export const UNDO_ICON: Icon = { path: "M5.5 3 2.5 6l3 3M2.5 6h7a3.5 3.5 0 0 1 0 7H7" };
export const REDO_ICON: Icon = { path: "m10.5 3 3 3-3 3M13.5 6h-7a3.5 3.5 0 0 0 0 7H9" };
export const CHECK_ICON: Icon = { path: "m3 8.5 3.5 3.5L13 4.5" };
export const KEYBOARD_ICON: Icon = { path: "M1.5 4h13v8h-13zM5 9.5h6M4 6.5h.1M6.7 6.5h.1M9.3 6.5h.1M12 6.5h.1" };
export const CONTRAST_ICON: Icon = { path: "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2zv12M8 5h4.5M8 8h6M8 11h4.5" };
