#import "paper.typ": *
#show: paper.with("Quote " + data.number, size: 9.5pt)
#set page(
  paper: "a4",
  margin: (x: 18mm, top: 20mm, bottom: 20mm),
  footer: context text(size: 7.5pt, fill: soft, grid(
    columns: (1fr, auto),
    column-gutter: 10pt,
    [#data.plant · Quote #data.number #if lacking [\ #lacking-notice]],
    [Page #here().page() of #counter(page).final().first()],
  )),
)
#show heading: it => block(above: 16pt, below: 6pt, sticky: true, text(size: 10.5pt, fill: navy, it.body))
#set table.cell(breakable: false)

#grid(
  columns: (1fr, auto),
  column-gutter: 14pt,
  text(size: 16pt, weight: "bold", fill: navy, data.plant), text(size: 16pt, weight: "bold")[Quote #data.number],
)
#line(length: 100%, stroke: 0.8pt + navy)
#grid(columns: (26mm, 1fr), row-gutter: 7pt, ..data.facts.map(((label, value)) => (text(fill: soft, label), value)).flatten())
#block(fill: tint, inset: 9pt, above: 14pt, below: 12pt, grid(
  columns: (1fr, 1fr, 1fr),
  ..data.figures.map(((label, value)) => stack(spacing: 6pt, caption(label), text(size: 13pt, weight: "bold", value))),
))
#if data.unpriced != "" { notice[*The price leaves out #data.unpriced* that the plant cannot make as specified.] }

#table(
  columns: (26mm, 1fr, auto, auto, auto),
  align: (left, left, right, right, right),
  table.header(..("Mark", "Piece and loads", "Pieces", "Each, " + data.currency, "Amount, " + data.currency).map(caption)),
  ..data.rows.map(row => (
    strong(row.name),
    [#row.piece \ #caption(row.loads)],
    row.quantity,
    ..if row.amount == "" { (table.cell(colspan: 2, text(fill: bad)[Not priced]),) } else { (row.each, row.amount) },
  )).flatten(),
  ..("Total", "", data.pieces, "", data.total).map(each => table.cell(fill: tint, strong(each))),
)

= Conditions
#list(..data.conditions)

= Not checked
#text(size: 8pt)[#strong(data.responsibility) #list(..data.not_checked)]
