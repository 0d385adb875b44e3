package cholesky

import "github.com/simplex/simplex/internal/kernel"

// assembly adds up A T A' in the panels, a column of A at a time.
type assembly struct {
	// The columns go by rising length, so that the loops over them repeat.
	columns []int32
	ends    []int32   // of those of each length in the product; the border's come after
	value   []float64 // of their entries, in pivot order
	to      []int32   // where each product of two entries goes, column after column

	border []borderEntry
}

// borderEntry is where an entry of a long column goes, and where the diagonal of its row is.
// The column's last has its own diagonal.
type borderEntry struct{ to, diagonal int32 }

// borderShift is the share of a long column's part in the diagonal that is added
// after all. Without it the product of the others may be nearly singular.
const borderShift = 1e-10

// prepare finds the places, for one row of A after another in pivot order.
func (b *assembly) prepare(a *Matrix, g *graph, s *shape) {
	cursors := b.sortColumns(a, g)
	rowAt := make([]int32, g.nodes())
	for i, k := range s.place {
		rowAt[k] = int32(i)
	}
	sorted := make([]int32, len(g.at))
	for k := int32(g.rows) - 1; k >= 0; k-- {
		for e := g.entries.start[rowAt[k]]; e < g.entries.start[rowAt[k]+1]; e++ {
			c := &cursors[g.entries.items[e]]
			c.next--
			sorted[c.next], b.value[c.next] = k, a.Value[g.at[e]]
		}
	}
	within := make([]int32, g.nodes())
	for k := range s.panels {
		p := &s.panels[k]
		s.locateRows(p, within)
		for t := range min(p.width, int32(g.rows)-p.first) {
			column := p.valuesAt + t*p.height
			for _, j := range g.entries.of(rowAt[p.first+t]) {
				if c := &cursors[j]; c.to >= 0 {
					rows := sorted[c.next:c.end]
					to := b.to[c.to:][:len(rows)]
					for e, row := range rows {
						to[e] = column + within[row]
					}
					c.next, c.to = c.next+1, c.to+int32(len(rows))
				}
			}
		}
	}
	for t, j := range g.border {
		node := int32(g.rows + t)
		for _, column := range append(sorted[cursors[j].next:cursors[j].end:cursors[j].end], node) {
			b.border = append(b.border, borderEntry{s.find(node, column), s.diagonalOf(column)})
		}
	}
}

// cursor walks a column's entries, and its products unless it is in the border.
type cursor struct{ next, end, to int32 }

// sortColumns orders the columns and makes room. It returns cursors at their last entries and first products.
func (b *assembly) sortColumns(a *Matrix, g *graph) []cursor {
	next := make([]int32, g.longest+3)
	rank := func(j int) int { return min(len(a.column(j)), g.longest+1) }
	for j := range a.columns() {
		next[rank(j)+1]++
	}
	for length := range g.longest + 1 {
		next[length+1] += next[length]
	}
	b.columns = make([]int32, a.columns())
	for j := range a.columns() {
		b.columns[next[rank(j)]] = int32(j)
		next[rank(j)]++
	}
	cursors, entries, products := make([]cursor, a.columns()), int32(0), int32(0)
	for _, j := range b.columns {
		length := a.Start[j+1] - a.Start[j]
		entries += length
		if cursors[j] = (cursor{entries, entries, -1}); int(length) <= g.longest {
			cursors[j].to, products = products, products+length*(length+1)/2
		}
	}
	b.ends, b.value, b.to = next[:g.longest+1], make([]float64, entries), make([]int32, products)
	return cursors
}

// locateRows notes where in p each of its rows is.
func (s *shape) locateRows(p *panel, within []int32) {
	for k, row := range s.rowsOf(p) {
		within[row] = int32(k)
	}
}

func (s *shape) diagonalOf(column int32) int32 {
	p := &s.panels[s.panelOf[column]]
	return p.valuesAt + (column-p.first)*(p.height+1)
}

// find returns where an entry of L is stored, searching from the last row.
func (s *shape) find(row, column int32) int32 {
	p := &s.panels[s.panelOf[column]]
	rows, k := s.rowsOf(p), p.height-1
	for rows[k] != row {
		k--
	}
	return p.valuesAt + (column-p.first)*p.height + k
}

// add adds the bordered matrix to the panels.
func (b *assembly) add(panels []float64, a *Matrix, weights []float64) {
	to, values, from := b.to, b.value, b.ends[0]
	for length := 1; length < len(b.ends); length++ {
		columns := b.columns[from:b.ends[length]]
		kernel.AddOuterProducts(panels, to, values, length, columns, weights)
		to, values, from = to[len(columns)*(length*(length+1)/2):], values[len(columns)*length:], b.ends[length]
	}
	places := b.border
	for _, j := range b.columns[from:] {
		length := a.Start[j+1] - a.Start[j]
		for e, v := range values[:length] {
			panels[places[e].to] = v
			panels[places[e].diagonal] += borderShift * weights[j] * v * v
		}
		panels[places[length].to] = -1 / weights[j]
		places, values = places[length+1:], values[length:]
	}
}
