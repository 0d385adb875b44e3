package lu

import "github.com/simplex/simplex/internal/kernel"

// An entering column often has a dozen nonzeros while its second right-hand side
// has thousands, of which only that dozen are wanted. The two are then solved apart.

const (
	// apartShare is the density of entering columns below which a solve of their own costs next to nothing.
	apartShare = 0.02
	// unitShare is the share of U that must lie in the rows of unit columns to repay the slower sweep by rows.
	unitShare = 0.3
)

func (f *Factors) ftranWithSecond(column, second *Vector) {
	own, both := &f.history[enteringFTRAN], &f.history[secondFTRAN]
	expected := both.expect(len(second.Index))
	if f.options.Update == ForrestTomlin && own.final < apartShare && f.chooseForm(expected.final, &f.uCols) != hypersparse {
		f.ftran(enteringFTRAN, column, nil, own, *own)
		f.solveAt(second, column.Index, expected)
		return
	}
	f.ftran(enteringFTRAN, column, second, both, expected)
	own.record(float64(len(f.changes.spike.Index))/float64(f.m), float64(len(column.Index))/float64(f.m))
}

// solveAt overwrites b with the given positions of its FTRAN.
func (f *Factors) solveAt(b *Vector, positions []int32, expected densities) {
	w, order, rows := &f.work, &f.order, &f.uRows
	w.form = f.chooseForm(expected.halfway, &f.lCols)
	w.load(b, 0, order.slotOfRow)
	f.solveL()
	halfway := w.density(0, order.slots)
	w.turn(f.chooseForm(max(expected.final, halfway), &f.uCols), order.live)
	unsolved := 0
	if units := f.singletons.units; w.form == dense && float64(rows.home[units]) > unitShare*float64(len(rows.source)) {
		unsolved = units
		f.solveUByRows(units)
	} else {
		f.solveU()
	}
	b.reserve(len(positions))
	for e, position := range positions {
		k := order.slotOfPosition[position]
		x := w.x[k][0]
		if int(k) < unsolved {
			for at := rows.home[k]; at < rows.home[k+1]; at++ {
				x -= rows.Value[at] * w.x[rows.Index[at]][0]
			}
		}
		b.Index[e], b.Value[e] = position, x*order.inverse[k]
	}
	f.finishSolve(&f.history[secondFTRAN], halfway, w.density(unsolved, order.slots), &f.lCols, &f.uCols)
	w.clear(order.slots)
}

// solveUByRows is a dense solveU that leaves out the factorization's rows below
// low. If those are the slots of unit columns, no other slot depends on them.
func (f *Factors) solveUByRows(low int) {
	w, rows := &f.work, &f.uRows
	w.sweepLists(&f.uCols, f.m, f.order.slots, true)
	f.solveTail((*denseTail).solveU)
	for _, k := range f.changes.retired {
		w.x[k] = kernel.Pair{}
	}
	from, to := rows.home[low], rows.home[f.m]
	kernel.Flat(w.x, rows.Index[from:to], rows.source[from:to], rows.Value[from:to], true)
}
