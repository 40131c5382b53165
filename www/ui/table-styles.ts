// Apart from the theme, since a bare figure has no table and should not download this.
import { css, type CSSResult } from "lit";

export const tables: CSSResult = css`
  table {
    width: 100%;
    border-collapse: collapse;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    padding: 5px 8px;
    border-bottom: 1px solid var(--ms-border);
    font-weight: 400;
    text-align: right;
  }
  thead th {
    color: var(--ms-muted);
    font-size: 12.5px;
    vertical-align: bottom;
  }
  tr > :first-child {
    text-align: left;
  }
  tr.pointed {
    background: var(--ms-inside-wash);
  }
  .scrolls {
    overflow: auto;
  }
`;
