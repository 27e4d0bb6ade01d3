// Colours are translucent or inherited, so that both themes stay legible.
export const STYLE = `
.workbook-browse .dt-layout-row { display:flex; flex-wrap:wrap; justify-content:space-between; align-items:center; gap:4px 16px; margin:6px 0 }
.workbook-browse .dt-layout-table { display:block; overflow-x:auto }
.workbook-browse .dt-container table { margin:0; table-layout:auto }
.workbook-browse .dt-container :is(th, td) { text-align:left; white-space:pre }
.workbook-browse .dt-container td { width:max-content; max-width:60ch; overflow:hidden; text-overflow:ellipsis }
.workbook-browse .dt-container tr:hover td.long { white-space:pre-wrap; min-width:60ch }
.workbook-browse .dt-container .number { text-align:right }
.workbook-browse .dt-container .missing { font-style:italic; opacity:.75 }
.workbook-browse .dt-container th { cursor:pointer }
.workbook-browse .dt-column-header { display:inline-flex; gap:4px }
.workbook-browse .dt-column-title small { display:block; font-weight:normal }
.workbook-browse .dt-column-order::after { content:'↕'; opacity:.6 }
.workbook-browse .dt-ordering-asc .dt-column-order::after { content:'▲'; opacity:1 }
.workbook-browse .dt-ordering-desc .dt-column-order::after { content:'▼'; opacity:1 }
.workbook-browse :is(button, input, select) { font:inherit; color:inherit; background:none; border:1px solid rgba(128,128,128,.7); border-radius:3px; padding:2px 8px; margin:0 2px; min-height:24px }
.workbook-browse option { color:CanvasText; background:Canvas }
.workbook-browse button.current { font-weight:bold; background:rgba(62,130,240,.22) }
.workbook-browse button.disabled { opacity:.4 }
.workbook-browse :focus-visible { outline:2px solid rgb(62,130,240) }
`;
