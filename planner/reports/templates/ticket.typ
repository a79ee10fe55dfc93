#import "paper.typ": *
#show: paper.with("Cast tickets")

#let (width, height) = (186mm, 270mm)
#let part(title) = block(above: 9pt, below: 5pt, sticky: true, text(fill: navy, weight: "bold", size: 10pt, title))
#let figures(items) = grid(
  columns: (1fr,) * items.len(),
  column-gutter: 4pt,
  fill: tint,
  inset: 5.5pt,
  ..items.map(((label, value, remark)) => stack(
    spacing: 4.5pt,
    caption(label),
    text(size: 13pt, weight: "bold", value),
    caption(remark),
  )),
)

#let strand-table(strands, units) = for row in strands.chunks(calc.ceil(strands.len() / calc.ceil(strands.len() / 14))) {
  block(spacing: 4pt, table(
    columns: (27mm, ..(1fr,) * row.len()),
    align: (x, _) => horizon + if x == 0 { left } else { center },
    stroke: 0.4pt + rule,
    inset: (x: 3pt, y: 3pt),
    rows: (auto, auto, 15pt, 15pt),
    caption[Strand], ..row.map(each => strong(each.number)),
    caption[Position, #units.length], ..row.map(each => each.position),
    caption[Gauge read, #units.gauge], ..row.map(_ => none),
    caption[Elongation, #units.length], ..row.map(_ => none),
  ))
}

#let bed(ticket) = block(width: width, height: 13pt, above: 0pt, below: 5pt, stroke: 0.4pt + soft, {
  for (number, start, length, clear, breadth) in ticket.bed_plan {
    place(dx: start * width, dy: clear * 13pt, rect(width: length * width, height: breadth * 13pt, fill: rgb("#cfe2f0"), stroke: 0.4pt + navy))
    if length * width > 3.6pt * number.len() + 1pt {
      place(dx: start * width, box(width: length * width, height: 13pt, align(center + horizon, text(6.5pt, number))))
    }
  }
})

#let instructions(ticket) = {
  grid(
    columns: (1fr, auto) + if ticket.qr != none { (21mm,) },
    column-gutter: 10pt,
    align: horizon,
    stack(
      spacing: 6pt,
      text(size: 19pt, weight: "bold", fill: navy, ticket.title),
      ticket.subtitle,
      ..if ticket.issue != "" { (strong(ticket.issue),) },
    ),
    if ticket.stamp != "" { stamp(align(center)[#text(14pt, ticket.stamp) \ #ticket.warning]) },
    ..if ticket.qr != none { (svg(ticket.qr, width: 21mm),) },
  )
  block(spacing: 7pt, line(length: 100%, stroke: 1.2pt + navy))
  grid(columns: (1fr,) * 4, column-gutter: 4pt, ..ticket.times.map(((label, value)) => [#caption(label) \ #strong(value)]))
  if ticket.notes.len() > 0 {
    notice(text(size: if ticket.notes.len() > 4 { 7pt } else { 9pt }, ticket.notes.join(linebreak())))
  }
  part[1 #h(4pt) Stress the strands]
  block(spacing: 4pt, svg(ticket.section_svg, width: width, height: if ticket.saw_list.len() > 40 { 31mm } else { 40mm }, fit: "contain"))
  block(spacing: 4pt, figures(ticket.stressing))
  strand-table(ticket.strands, ticket.units)
  part[2 #h(4pt) Cure and release]
  block(spacing: 6pt, figures(ticket.release))
  [#strong[Cutting order:] #ticket.cutting_order]
  part[3 #h(4pt) Saw #h(6pt) #text(weight: "regular", size: 9pt, caption(ticket.saw_remark))]
  bed(ticket)
}

#let signatures(ticket) = block(breakable: false, above: 0pt, grid(
  columns: (1fr,) * 4,
  column-gutter: 10pt,
  row-gutter: 3pt,
  ..(
    "Concrete placed, date and time",
    "Concrete temperature, " + ticket.units.heat,
    "Test strengths, " + ticket.units.strength + " (" + ticket.basis + ")",
    "Released, date and time",
    "Stressed by",
    "Checked before casting by",
    "Release allowed by",
    "Sawn and inspected by",
  ).map(blank),
))

#let saw-table(rows, padding, wide) = table(
  columns: (auto, 1fr, ..(if wide { 23mm } else { auto },) * 5),
  align: (right, left, right, right, right, right, center),
  inset: (x: 0.35em, y: padding),
  table.header(..("No.", "Project and mark", "Length", "From", "To", "Rip to", "Cut").map(caption)),
  ..rows
    .map(row => (
      row.number,
      [#row.project #strong(row.mark)#if row.lies != "" [ (#row.lies)]#if row.serial != "" [ #caption(row.serial)]],
      row.length,
      row.start,
      strong(row.end),
      strong(row.rip),
      box(width: 0.7em, height: 0.7em, stroke: 0.4pt + soft),
    ))
    .flatten(),
)

#let saw-list(rows, columns, size, padding) = block(width: width, spacing: 0pt, text(size: size, grid(
  columns: (1fr,) * columns,
  column-gutter: 9pt,
  ..rows.chunks(calc.ceil(rows.len() / columns)).map(each => saw-table(each, padding, columns == 1)),
)))

// Measuring a saw list is slow. No row is lower than its tick box and its padding, which rules out most settings.
#let least-height(rows, columns, size, padding) = calc.ceil(rows.len() / columns) * (0.7 + 2 * padding.em) * size

#let drawings(ticket) = for each in ticket.drawings {
  block(breakable: false, above: 8pt, below: 0pt, width: width, stack(
    spacing: 3pt,
    [#strong(each.title) #h(4pt) #each.remark],
    svg(each.svg, width: width),
  ))
}

// Columns, type size and padding, from the most generous to the smallest that can be read at a bed.
#let settings = (
  (1, 10pt, 0.6em), (1, 10pt, 0.45em), (1, 9pt, 0.36em), (2, 9pt, 0.45em), (2, 8pt, 0.33em), (2, 7pt, 0.25em),
  (3, 6.5pt, 0.28em), (3, 6pt, 0.2em),
)

#let footer(name) = text(size: 7pt, fill: soft, grid(
  columns: (1fr, auto),
  column-gutter: 10pt,
  [#data.footer #if lacking [\ #lacking-notice]],
  name,
))

#set page(paper: "a4", margin: (x: 12mm, top: 11mm, bottom: 16mm), footer-descent: 3mm)
#for ticket in data.tickets {
  page(footer: footer[#if ticket.stamp != "" { text(fill: bad)[#strong(ticket.stamp) · ] }#ticket.id#if ticket.issue != "" [ · #ticket.issue]], context {
    let (above, below) = (block(width: width, spacing: 0pt, instructions(ticket)), signatures(ticket))
    let room = height - measure(above).height - measure(below, width: width).height - 14pt
    let fitting(room) = settings
      .filter(each => least-height(ticket.saw_list, ..each) <= room)
      .find(each => measure(saw-list(ticket.saw_list, ..each)).height <= room)
    // The drawings stay on the first page if they leave room for the saw list.
    let with-drawings = if ticket.drawings.len() in (1, 2) { fitting(room - measure(drawings(ticket)).height - 8pt) }
    let setting = if with-drawings == none { fitting(room) } else { with-drawings }
    above
    v(5pt)
    saw-list(ticket.saw_list, ..if setting == none { (2, 7pt, 0.25em) } else { setting })
    if with-drawings != none { drawings(ticket) }
    v(1fr)
    below
    v(4pt)
    if with-drawings == none and ticket.drawings.len() > 0 {
      colbreak()
      part[#ticket.title · Shaped and sawn pieces]
      drawings(ticket)
    }
  })
}
#if data.tickets.len() == 0 [There are no casts to print.]
