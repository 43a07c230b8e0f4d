export const STYLE: string = `
:root { color-scheme: light; font: 16px/1.45 system-ui, "Liberation Sans", sans-serif; color: #222; background: #fff }
* { box-sizing: border-box }
[hidden] { display: none !important }
body { max-width: 1500px; margin: 0 auto; padding: 0 16px 48px }
h1 { font-size: 1.6rem; margin: 1.2rem 0 0.6rem }
h2 { font-size: 1.2rem; margin: 0 }
h1, p, li, summary, dd, figcaption { overflow-wrap: anywhere }
p { max-width: 95ch; margin: 0.6rem 0 }
:focus-visible { outline: 3px solid #0072b2; outline-offset: -1px }
main > section:not(#summary) { content-visibility: auto; contain-intrinsic-size: auto 900px }
section:focus-visible { outline: none }
section[aria-busy="true"] { opacity: 0.35 }
section[aria-busy="true"]:empty { min-height: 60vh }
section > header, #problems h2 { display: flex; flex-wrap: wrap; gap: 4px 16px; align-items: baseline; padding: 2rem 0 0.4rem }
button, select, input, .checklist summary { font: inherit; color: #222 }
button { cursor: pointer }
.csv, .tools button, .stepper button, #summary button { padding: 2px 10px; border: 1px solid #999; border-radius: 4px; background: #fafafa; font-size: 0.85rem }
form { position: relative; display: flex; flex-wrap: wrap; gap: 6px 12px; padding: 8px 0; background: #fff; border-bottom: 1px solid #ccc }
form:empty { display: none }
.field { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; max-width: 100%; font-size: 0.8rem; color: #555 }
select, .checklist summary { max-width: 100%; height: 2rem; padding: 0 6px; border: 1px solid #888; border-radius: 4px; background: #fff; font-size: 0.95rem; text-overflow: ellipsis }
.checklist { margin: 0 }
.checklist summary { display: flex; gap: 10px; justify-content: space-between; align-items: center; min-width: 5rem; white-space: nowrap; cursor: pointer }
.checklist summary::after { content: "▾" }
.checklist[open] summary { background: #e8f1f8 }
.panel { position: absolute; left: 0; right: 0; z-index: 3; margin-top: 4px; padding: 10px; border: 1px solid #888; border-radius: 4px; background: #fff; box-shadow: 0 4px 14px #0003; color: #222; font-size: 0.9rem }
.tools { display: flex; gap: 8px; margin-bottom: 8px }
.tools input { min-width: 0 }
.keys { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 15rem), 1fr)); gap: 2px 12px; max-height: 55vh; overflow-y: auto }
.keys label { display: flex; gap: 4px; align-items: center; min-height: 1.6rem; overflow-wrap: anywhere }
@media (min-width: 900px) and (min-height: 600px) {
  html { scroll-padding-top: 6rem }
  form { position: sticky; top: 0; z-index: 2 }
}
dl { display: grid; grid-template-columns: fit-content(35%) minmax(0, 1fr); gap: 2px 12px; margin: 0.6rem 0; color: #444; font-size: 0.9rem }
dt { font-weight: bold }
dd { margin: 0 }
nav ul { display: flex; flex-wrap: wrap; gap: 2px 16px; margin: 0.8rem 0 0; padding: 0; list-style: none }
nav button { padding: 2px 0; border: 0; background: none; color: #005a8d; font-size: 0.9rem; text-decoration: underline }
.steppers, .stepper { display: flex; gap: 4px; align-items: end; max-width: 100% }
.steppers { flex-wrap: wrap; gap: 6px 24px }
.stepper button { flex: none; width: 2rem; height: 2rem; padding: 0; font-size: 1.2rem }
.stepper button[aria-disabled="true"] { opacity: 0.4; cursor: default }
.stepper .field { min-width: 0 }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 0 24px; align-items: end }
figure { margin: 0; min-width: 0 }
figcaption, .note, section > details { max-width: 95ch; margin: 0.5rem 0; color: #444; font-size: 0.9rem }
section > details summary { cursor: pointer; padding: 3px 0 }
.scroll { overflow-x: auto }
.scroll.wide::before { content: "Scroll sideways for more →"; position: sticky; left: 0; display: block; color: #555; font-size: 0.8rem }
.scroll svg { display: block }
table { border-collapse: collapse; font-size: 0.82rem; font-variant-numeric: tabular-nums }
th, td { padding: 3px 5px; text-align: right; white-space: nowrap; border-bottom: 1px solid #e4e4e4; background: #fff }
thead th { padding: 0; vertical-align: bottom; border-bottom-color: #222 }
thead button { width: 100%; padding: 6px 5px; border: 0; background: none; font-weight: bold; text-align: inherit; white-space: normal }
th:first-child { position: sticky; left: 0; text-align: left }
tbody th { font-weight: normal }
tbody th label { display: flex; gap: 4px; align-items: center; width: max-content; max-width: min(24rem, 42vw); white-space: normal; overflow-wrap: anywhere }
tr.baseline > * { background: #f3f3f3 }
tbody tr:hover > * { background: #e8f1f8 }
[aria-sort="ascending"] button::after { content: "\\a0▲" }
[aria-sort="descending"] button::after { content: "\\a0▼" }
@media print { form { position: static } .csv, nav { display: none } }
`;
