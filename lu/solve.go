package lu

import (
	"fmt"

	"github.com/simplex/simplex/internal/kernel"
)

// FTRAN overwrites b, indexed by row, with the x that solves B x = b, indexed
// by position. It picks a dense, sparse or hypersparse method from the density
// of earlier results.
func (f *Factors) FTRAN(b *Vector) error {
	if err := f.check(b, nil); err != nil {
		return err
	}
	history := &f.history[plainFTRAN]
	f.ftran(plainFTRAN, b, nil, history, history.expect(len(b.Index)))
	return nil
}

// FTRANEntering is FTRAN for the column that the next [Factors.Replace] brings
// into the basis. A second right-hand side, if not nil, is solved along with
// it, and is given back only at the indices of the first result, in its order.
func (f *Factors) FTRANEntering(column, second *Vector) error {
	if err := f.check(column, second); err != nil {
		return err
	}
	if history := &f.history[enteringFTRAN]; second == nil {
		f.ftran(enteringFTRAN, column, nil, history, *history)
	} else {
		f.ftranWithSecond(column, second)
	}
	return nil
}

// BTRAN overwrites c, indexed by position, with the y that solves B'y = c,
// indexed by row.
func (f *Factors) BTRAN(c *Vector) error { return f.btran(plainBTRAN, c, nil) }

// BTRANLeaving sets row to the row of the inverse of B at a position, and saves
// the next [Factors.Replace] at that position part of its work. A second
// right-hand side, if not nil, is solved in the same pass as by BTRAN.
func (f *Factors) BTRANLeaving(position int, row, second *Vector) error {
	if row == nil || position < 0 || position >= f.m {
		return fmt.Errorf("lu: expected a vector and a position below %d, got position %d", f.m, position)
	}
	row.Index, row.Value = append(row.Index[:0], int32(position)), append(row.Value[:0], 1)
	err := f.btran(leavingBTRAN, row, second)
	if err == nil {
		f.changes.rowPosition = int32(position)
	}
	return err
}

// FTRANDense is FTRAN for a full vector.
func (f *Factors) FTRANDense(b []float64) error {
	if err := f.checkDense(b); err != nil {
		return err
	}
	w, order := &f.work, &f.order
	w.form = dense
	for i, v := range b {
		w.x[order.slotOfRow[i]][0] = v
	}
	f.solveL()
	f.solveU()
	for position, k := range order.slotOfPosition {
		b[position] = w.x[k][0] * order.inverse[k]
	}
	f.product.forwardDense(b)
	w.clear(order.slots)
	f.cost.solvedDense(f)
	return nil
}

// BTRANDense is BTRAN for a full vector.
func (f *Factors) BTRANDense(c []float64) error {
	if err := f.checkDense(c); err != nil {
		return err
	}
	w, order := &f.work, &f.order
	w.form = dense
	f.product.backwardDense(c)
	for position, k := range order.slotOfPosition {
		w.x[k][0] = c[position] * order.inverse[k]
	}
	f.solveUTransposed()
	f.solveLTransposed()
	for i, k := range order.slotOfRow {
		c[i] = w.x[k][0]
	}
	w.clear(order.slots)
	f.cost.solvedDense(f)
	return nil
}

func (f *Factors) checkDense(x []float64) error {
	if len(x) != f.m {
		return fmt.Errorf("lu: the vector has length %d, the basis has %d rows", len(x), f.m)
	}
	if !f.valid {
		return ErrRefactorize
	}
	return nil
}

func (f *Factors) check(first, second *Vector) error {
	if !f.valid {
		return ErrRefactorize
	}
	if err := first.check(f.m); err != nil || second == nil {
		return err
	}
	return second.check(f.m)
}

func (f *Factors) ftran(kind solveKind, first, second *Vector, history *densities, expected densities) {
	w, order := &f.work, &f.order
	w.form = f.chooseForm(expected.halfway, &f.lCols)
	w.load(first, 0, order.slotOfRow)
	if second != nil {
		w.load(second, 1, order.slotOfRow)
	}
	f.solveL()
	halfway := w.density(0, order.slots)
	if kind == enteringFTRAN && f.options.Update == ForrestTomlin {
		w.pack(&f.changes.spike, nil, 0, order.live, order.self, order.slots)
	}
	w.turn(f.chooseForm(max(expected.final, halfway), &f.uCols), order.live)
	f.solveU()
	f.finishSolve(history, halfway, w.density(0, order.slots), &f.lCols, &f.uCols)

	if f.product.count() == 0 {
		w.pack(first, second, 0, order.inverse, order.position, order.slots)
		w.clear(order.slots)
	} else {
		f.product.forward(f, first, second)
	}
	if kind == enteringFTRAN {
		f.changes.keepEntering(f, first)
	}
}

func (f *Factors) btran(kind solveKind, first, second *Vector) error {
	if err := f.check(first, second); err != nil {
		return err
	}
	w, order, history := &f.work, &f.order, &f.history[kind]
	w.form = f.chooseForm(history.halfway, &f.uRows)
	for lane, v := range [...]*Vector{first, second} {
		if v == nil {
			continue
		}
		f.product.backward(v)
		for e, position := range v.Index {
			v.Value[e] *= order.inverse[order.slotOfPosition[position]]
		}
		w.load(v, lane, order.slotOfPosition)
	}
	f.solveUTransposed()
	halfway := w.density(0, order.slots)
	if kind == leavingBTRAN && f.options.Update == ForrestTomlin {
		w.pack(&f.changes.row, nil, 0, order.live, order.self, order.slots)
	}
	w.turn(f.chooseForm(max(history.final, halfway), &f.lRows), order.live)
	f.solveLTransposed()
	f.finishSolve(history, halfway, w.density(0, order.slots), &f.uRows, &f.lRows)

	w.pack(first, nil, 0, order.hasRow, order.row, f.m)
	if second != nil {
		w.pack(second, nil, 1, order.hasRow, order.row, f.m)
	}
	w.clear(order.slots)
	return nil
}

// solveTail applies one of the dense tail's solves, if its part is not zero.
func (f *Factors) solveTail(solve func(*denseTail, []kernel.Pair)) {
	if w := &f.work; w.mayHaveNonzeros(f.tail.first, f.m) {
		solve(&f.tail, w.x[f.tail.origin:f.m])
		w.markNonzeros(f.tail.first, f.m)
		f.cost.solvedTail(f.tail.size)
	}
}

func (f *Factors) solveL() {
	w, slots := &f.work, f.order.slots
	if w.form != dense {
		f.lCols.extend(&f.lRows, f.m, slots, nil)
	}
	w.sweep(&f.lCols, 0, f.tail.first, false)
	f.solveTail((*denseTail).solveL)
	if w.form == dense {
		kernel.Dots(&f.lRows.Lists, w.x, f.m, slots) // the row etas
	} else {
		w.sweepLists(&f.lCols, f.tail.first, slots, false)
	}
}

func (f *Factors) solveU() {
	w := &f.work
	w.sweepLists(&f.uCols, f.m, f.order.slots, true)
	f.solveTail((*denseTail).solveU)
	w.sweep(&f.uCols, 0, f.m, true)
}

func (f *Factors) solveUTransposed() {
	w, slots := &f.work, f.order.slots
	if w.form != dense {
		f.uRows.extend(&f.uCols, f.m, slots, f.order.live)
	}
	w.sweep(&f.uRows, 0, f.tail.first, false)
	f.solveTail((*denseTail).solveUTransposed)
	if w.form != dense {
		w.sweepLists(&f.uRows, f.tail.first, slots, false)
	}
	if w.form != hypersparse {
		for _, k := range f.changes.retired {
			w.x[k] = kernel.Pair{}
		}
	}
	if w.form == dense {
		kernel.Dots(&f.uCols.Lists, w.x, f.m, slots) // the spikes
	}
}

func (f *Factors) solveLTransposed() {
	w := &f.work
	w.sweepLists(&f.lRows, f.m, f.order.slots, true)
	f.solveTail((*denseTail).solveLTransposed)
	w.sweep(&f.lRows, 0, f.m, true)
}
