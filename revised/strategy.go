package revised

import (
	"github.com/simplex/simplex/internal/kernel"
	"github.com/simplex/simplex/lp"
	"github.com/simplex/simplex/revised/internal/presolve"
)

// solveCold solves p with no basis to start from. It returns an engine if the
// solution came from one on p that is fit to be kept.
//
// If the solution has no status, it is only a guess.
func solveCold(p task, o *Options, m *monitor) (*lp.Solution, *engine, error) {
	if m.stop != lp.Unsolved {
		return logicalGuess(p.Problem), nil, nil
	}
	if o.Algorithm == Auto {
		if blocks := findBlocks(p.Problem); blocks != nil {
			s, err := solveBlocks(p.Problem, blocks, o, m)
			return s, nil, err
		}
	}
	return solveConnected(p, o, m)
}

// solveConnected is solveCold for a problem that is not to be split.
func solveConnected(p task, o *Options, m *monitor) (*lp.Solution, *engine, error) {
	if m.stop != lp.Unsolved {
		return logicalGuess(p.Problem), nil, nil
	}
	if o.Algorithm == Auto && tall(p.Problem, !o.NoPresolve) {
		return solveTransposed(p, o, m)
	}
	e, err := p.engine()
	if err != nil {
		return nil, nil, err
	}
	if o.Algorithm != Auto {
		return e.solveCold(o.Algorithm), e, nil
	}
	s, e := e.solveAuto()
	return s, e, nil
}

// tallRatio is the ratio of the sizes of the two bases from which the dual is solved.
const tallRatio = 3

// tall reports whether the basis of p's dual is so much smaller than its own
// that the dual is the better one to solve.
func tall(p *lp.Problem, presolved bool) bool {
	const leastRows = 500 // below which either is solved at once
	if p.NumRows() < leastRows {
		return false
	}
	dualRows := 0 // presolve makes a bound of the row for a column with one entry and one bound
	for j, lower := range p.ColLower {
		dualRows += kernel.Bit(!presolved || p.Start[j+1]-p.Start[j] > 1 || finite(p.ColUpper[j]-lower))
	}
	return float64(p.NumRows()) > tallRatio*float64(dualRows)
}

func solveTransposed(p task, o *Options, m *monitor) (*lp.Solution, *engine, error) {
	t := transpose(p.Problem)
	smallest := t.problem
	var reduction *presolve.Reduction
	if float64(p.NumRows()) <= tallRatio*float64(p.NumCols()) {
		if reduction = presolve.Reduce(t.problem, presolve.Options{Stop: m.expired}); reduction != nil {
			smallest = reduction.Problem
		}
	}
	e, err := newEngine(smallest, o, m)
	if err != nil {
		return nil, nil, err
	}
	dual, _ := e.solveAuto()
	if reduction != nil {
		dual = reduction.Postsolve(dual)
	}
	if e, err = p.engine(); err != nil {
		return nil, nil, err
	}
	e.v.setBasis(t.basisOf(p.Problem, dual.Basis))
	return e.confirm(), e, nil
}

// solveAuto solves by the dual simplex, which is the best on most problems, and
// gives a rival its chance on those that take long.
func (e *engine) solveAuto() (*lp.Solution, *engine) {
	dual := newForecast(e.v)
	switch {
	case e.favoursPrimal():
		return e.solveCold(Primal), e
	case e.options.IterationLimit > 0: // pivots in two places have no one count
		return e.solveCold(Dual), e
	case e.options.Threads == 1:
		return e.solveInTurns(turns(dual))
	}
	return e.solveRaced(func() bool { return dual.rivalIsDue(raceLeft) }, (*rival).solveBeside)
}

// favoursPrimal reports whether the matrix is dense, and the basis of logicals
// far from dual feasible. The dual would need a long phase 1, whose bound flips
// each cost a further dense solve.
func (e *engine) favoursPrimal() bool {
	const farShare = 0.25
	f := e.v.form
	if !f.dense() {
		return false
	}
	wrong := 0
	for j, c := range f.cost[:f.n] {
		if c != 0 && !finite(along(-c, f.lower[j], f.upper[j])) {
			wrong++
		}
	}
	return float64(wrong) > farShare*float64(f.n)
}

// startsFeasible reports whether the basis of logicals is primal feasible.
func startsFeasible(f *form) bool {
	logicals := make([]float64, f.m)
	for j := range variable(f.n) {
		if x, _ := base(f.lower[j], f.upper[j]); x != 0 {
			rows, values := f.column(j)
			for e, i := range rows {
				logicals[i] -= values[e] * x
			}
		}
	}
	for i, x := range logicals {
		if greater(f.lower[f.n+i]-x, x-f.upper[f.n+i]) > workingPrimalTolerance {
			return false
		}
	}
	return true
}

// logicalGuess returns the basis of logicals with its values, for a solve that
// was stopped before it had built an engine. It has no status.
func logicalGuess(p *lp.Problem) *lp.Solution {
	s := reshape(nil, p.NumRows(), p.NumCols())
	for j, lower := range p.ColLower {
		s.Values[j], s.Basis.Cols[j] = base(lower, p.ColUpper[j])
	}
	for i := range s.Basis.Rows {
		s.Basis.Rows[i] = lp.Basic
	}
	copy(s.ReducedCosts, p.Cost)
	return s
}
