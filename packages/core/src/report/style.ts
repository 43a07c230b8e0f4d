export const STYLE: string = `
:root { color-scheme: light; font: 16px/1.45 system-ui, "Liberation Sans", sans-serif; color: #222; background: #fff }
* { box-sizing: border-box }
body { max-width: 1200px; margin: 0 auto; padding: 0 16px 48px }
h1 { font-size: 1.6rem; margin: 1.2rem 0 0.6rem }
h2 { font-size: 1.2rem; margin: 2.2rem 0 0.6rem }
h1, p, li, summary { overflow-wrap: anywhere }
:focus-visible { outline: 3px solid #0072b2; outline-offset: -1px }
form { display: flex; flex-wrap: wrap; gap: 8px 16px; padding: 10px 0; background: #fff; border-bottom: 1px solid #ccc }
form:empty { display: none }
form label { display: grid; max-width: 100%; font-size: 0.8rem; color: #555 }
select { max-width: 100%; min-height: 2rem; font: inherit; font-size: 1rem; text-overflow: ellipsis }
@media (min-width: 720px) and (min-height: 500px) {
  html { scroll-padding-top: 5rem }
  form { position: sticky; top: 0; z-index: 2 }
}
figure { margin: 0 }
figcaption, .note, details { max-width: 75ch; margin: 0.5rem 0 0; color: #444; font-size: 0.9rem }
summary { cursor: pointer; padding: 3px 0 }
.scroll { overflow-x: auto }
.scroll svg { display: block }
table { border-collapse: collapse; font-size: 0.85rem; font-variant-numeric: tabular-nums }
th, td { padding: 3px 6px; text-align: right; white-space: nowrap; border-bottom: 1px solid #e4e4e4; background: #fff }
thead th { padding: 0; vertical-align: bottom; border-bottom-color: #222 }
thead button { width: 100%; padding: 6px; border: 0; background: none; color: inherit; font: inherit; text-align: inherit; white-space: normal; cursor: pointer }
th:first-child { position: sticky; left: 0; text-align: left }
tbody th { font-weight: normal }
tbody th label { display: flex; gap: 4px; align-items: center; width: max-content; max-width: min(24rem, 42vw); white-space: normal; overflow-wrap: anywhere }
tbody tr:hover > * { background: #f1f5f9 }
[aria-sort="ascending"] button::after { content: "\\a0▲" }
[aria-sort="descending"] button::after { content: "\\a0▼" }
`;
