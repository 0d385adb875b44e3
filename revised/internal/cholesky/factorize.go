package cholesky

import (
	"math"

	"github.com/simplex/simplex/internal/kernel"
)

// A pivot under this share of its entry in the matrix is rounding error. Its row
// depends on the others, and gets no part in a solution (Wright 1999).
const leastPivotShare = 1e-15

// rowBlock is the number of rows of a panel that stay in the cache while all its columns are used.
const rowBlock = 384

// scratch is what a factorization needs beside the factors.
type scratch struct {
	within, at, columns []int32
	count               []int32 // 0, 1, 2, ...
}

// Factorize factorizes A T A' + shift*I, where T has the weights on its
// diagonal. It reports false if the budget ended it.
func (f *Factors) Factorize(weights []float64, shift float64) bool {
	if f.graph != nil {
		f.allocate()
	} else {
		clear(f.value)
	}
	f.assembly.add(f.value, &f.a, weights)
	f.noteDiagonal(shift)
	from, reported := int32(0), 0
	for k := range f.panels {
		p := &f.panels[k]
		if updates := f.updates[from:f.updateEnd[k]]; len(updates) > 0 {
			f.locateRows(p, f.within)
			for _, u := range updates {
				f.apply(u, p)
			}
			from = f.updateEnd[k]
		}
		if int(p.first) >= f.a.Rows {
			for e := range f.value[p.valuesAt:f.size] {
				f.value[int(p.valuesAt)+e] *= -1
			}
		}
		f.factorizePanel(p)
		// The work is reported in step with the entries, which is rough but adds up.
		if done := int(p.valuesAt + p.width*p.height); done-reported > pollEntries || done == f.size {
			if !f.budget.GoOn(f.factorWork * float64(done-reported) / float64(f.size)) {
				return false
			}
			reported = done
		}
	}
	return true
}

const pollEntries = 1 << 14

func (f *Factors) allocate() {
	f.assembly.prepare(&f.a, f.graph, &f.shape)
	f.budget.GoOn(productWork*f.graph.products + 3*buildWork*float64(len(f.graph.at)))
	f.graph, f.a.Index, f.a.Value = nil, nil, nil // the assembly has its own copy
	nodes, tallest := len(f.place), int32(0)
	for _, p := range f.panels {
		tallest = max(tallest, p.height)
	}
	// A solve reads four columns even of a narrower strip.
	f.value = make([]float64, f.size+3*int(tallest)+kernel.Pad)
	f.diagonal, f.inverse, f.x = make([]float64, nodes), make([]float64, nodes), make([]float64, nodes)
	f.scratch = scratch{make([]int32, nodes), make([]int32, tallest), make([]int32, tallest), make([]int32, tallest)}
	for k := range f.count {
		f.count[k] = int32(k)
	}
}

func (f *Factors) noteDiagonal(shift float64) {
	for _, p := range f.panels {
		for t := range min(p.width, int32(f.a.Rows)-p.first) {
			entry := &f.value[p.valuesAt+t*(p.height+1)]
			*entry += shift
			f.diagonal[p.first+t] = *entry
		}
	}
}

// apply subtracts from p the product of an earlier panel with its own transpose.
func (f *Factors) apply(u update, p *panel) {
	source := &f.panels[u.source]
	rows := f.rowsOf(source)[u.offset:]
	at, columns, within := f.at[:len(rows)], f.columns[:u.count], f.within
	for e, row := range rows {
		at[e] = within[row]
	}
	for t := range columns {
		columns[t] = p.valuesAt + at[t]*p.height
	}
	block := f.value[source.valuesAt+u.offset:]
	for from := 0; from < len(at); from += rowBlock {
		end := min(from+rowBlock, len(at))
		for t := 0; t < len(columns); t += 4 {
			top := max(from, t)
			kernel.ScatterProduct(f.value, columns[t:], at[top:end], block[top:], block[t:], int(source.height), int(source.width))
		}
	}
}

// factorizePanel finishes p, a strip of four columns at a time.
func (f *Factors) factorizePanel(p *panel) {
	height, block := int(p.height), f.value[p.valuesAt:]
	for t := 0; t < int(p.width); t += 4 {
		width := min(4, int(p.width)-t)
		if t > 0 {
			columns := f.columns[:width]
			for c := range columns {
				columns[c] = int32((t + c) * height)
			}
			kernel.ScatterProduct(block, columns, f.count[t:height], block[t:], block[t:], height, t)
		}
		f.factorizeStrip(block[t*height+t:], int(p.first)+t, width, height-t, height)
	}
}

func (f *Factors) factorizeStrip(strip []float64, first, width, height, stride int) {
	rows := height
	if width == 4 {
		rows = 4 // and the kernel does the rest
	}
	for c := range width {
		column := strip[c*stride:][:rows]
		inverse := 0.0
		if column[c] > leastPivotShare*f.diagonal[first+c] {
			inverse = 1 / math.Sqrt(column[c])
		}
		f.inverse[first+c] = inverse
		for i := c; i < len(column); i++ {
			column[i] *= inverse
		}
		for later := c + 1; later < width; later++ {
			other, factor := strip[later*stride:][:len(column)], column[later]
			for i := later; i < len(column); i++ {
				other[i] -= factor * column[i]
			}
		}
	}
	if rows < height {
		d, c1, c2 := f.inverse[first:][:4], strip[stride:], strip[2*stride:]
		kernel.SolveRows(strip[4:], stride, height-4, &[10]float64{d[0], strip[1], d[1], strip[2], c1[2], d[2], strip[3], c1[3], c2[3], d[3]})
	}
}
