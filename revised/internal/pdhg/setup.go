package pdhg

import (
	"math"

	"github.com/simplex/simplex/internal/kernel"
)

const (
	// equilibrations is the number of passes that even out the largest entries.
	equilibrations = 3
	// stageWork is the work, an entry or a line, of each stage of the set-up.
	stageWork = 12
)

// New scales each row and column by the root of its largest size (Ruiz 2001) and
// then of the sum of its sizes (Pock and Chambolle 2011). It starts from the origin.
//
// The method tells goOn of work that it is about to do, and stops if that returns false. New then returns nil.
func New(p *Problem, goOn func(work float64) bool) *Method {
	n, rows := len(p.Cost), len(p.RowLower)
	stage := stageWork * (float64(p.Start[n]) + float64(n+rows))
	m := &Method{x: newSide(n), y: newSide(rows), cost: make([]float64, n), goOn: goOn}
	for pass := range equilibrations + 1 {
		if !goOn(stage) {
			return nil
		}
		m.rescale(p, pass == equilibrations)
	}
	values := make([]float64, p.Start[n])
	for _, layOut := range [...]func(*Problem, []float64){m.layOutColumns, m.layOutRows} {
		if !goOn(stage) {
			return nil
		}
		layOut(p, values)
	}
	x, y := &m.x, &m.y
	var costs, sides float64
	for j, scale := range x.scale {
		m.cost[j], x.lower[j], x.upper[j] = p.Cost[j]*scale, p.ColLower[j]/scale, p.ColUpper[j]/scale
		x.now[j] = min(max(0, x.lower[j]), x.upper[j])
		costs += m.cost[j] * m.cost[j]
	}
	copy(x.anchor, x.now)
	for i, scale := range y.scale {
		y.lower[i], y.upper[i] = p.RowLower[i]*scale, p.RowUpper[i]*scale
		if nearer := min(math.Abs(y.lower[i]), math.Abs(y.upper[i])); !math.IsInf(nearer, 0) {
			sides += nearer * nearer
		}
	}
	m.weight = (1 + math.Sqrt(costs)) / (1 + math.Sqrt(sides))
	return m
}

// layOutColumns builds the scaled matrix by columns, with values as scratch.
func (m *Method) layOutColumns(p *Problem, values []float64) {
	for j, scale := range m.x.scale {
		for e := p.Start[j]; e < p.Start[j+1]; e++ {
			values[e] = p.Value[e] * scale * m.y.scale[p.Index[e]]
		}
	}
	m.x.matrix.Build(p.Start[:len(m.cost)+1], p.Index, values)
}

// layOutRows is layOutColumns for the transpose.
func (m *Method) layOutRows(p *Problem, values []float64) {
	rows := len(m.y.scale)
	start, columns := make([]int32, rows+2), make([]int32, len(values))
	for _, i := range p.Index[:len(values)] {
		start[i+2]++
	}
	for i := range rows {
		start[i+2] += start[i+1]
	}
	for j, scale := range m.x.scale {
		for e := p.Start[j]; e < p.Start[j+1]; e++ {
			i := p.Index[e]
			values[start[i+1]], columns[start[i+1]] = p.Value[e]*scale*m.y.scale[i], int32(j)
			start[i+1]++
		}
	}
	m.y.matrix.Build(start[:rows+1], columns, values)
}

func newSide(n int) side {
	var s side
	for _, v := range []*[]float64{&s.lower, &s.upper, &s.scale, &s.now, &s.stepped, &s.anchor, &s.reflected} {
		*v = make([]float64, n)
	}
	for k := range s.scale {
		s.scale[k] = 1
	}
	return s
}

// rescale divides each line by the root of the sum of its sizes, or of the largest. It gathers those in reflected.
func (m *Method) rescale(p *Problem, bySum bool) {
	x, y := &m.x, &m.y
	clear(y.reflected)
	for j, scale := range x.scale {
		size := 0.0
		for e := p.Start[j]; e < p.Start[j+1]; e++ {
			i := p.Index[e]
			if v := math.Abs(p.Value[e]) * scale * y.scale[i]; bySum {
				size, y.reflected[i] = size+v, y.reflected[i]+v
			} else {
				size, y.reflected[i] = kernel.Larger(size, v), kernel.Larger(y.reflected[i], v)
			}
		}
		x.reflected[j] = size
	}
	for _, s := range [...]*side{x, y} {
		for k, size := range s.reflected {
			if size > 0 {
				s.scale[k] /= math.Sqrt(size)
			}
		}
	}
}
