// Package revised solves linear programs in float64 by the revised simplex
// method, primal or dual, on sparse LU factors. By default a long solve may
// get its starting basis from a barrier or first-order method.
//
// It says Optimal only after it has factorized the final basis afresh, refined
// the solution, and checked the conditions of optimality on the caller's own
// problem. Infeasible and Unbounded come with rays that it has checked. For a
// proof in exact arithmetic, see package exact.
package revised

import (
	"cmp"
	"context"

	"github.com/simplex/simplex/lp"
	"github.com/simplex/simplex/revised/internal/presolve"
)

// Solve solves p, which it does not change. It returns an error only if p or
// the options are not valid; a limit or a cancelled context is a status.
func Solve(ctx context.Context, p *lp.Problem, options Options) (*lp.Solution, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if err := options.complete(p); err != nil {
		return nil, err
	}
	var m monitor
	m.start(ctx, &options)
	s, _, err := solve(p, &options, &m)
	if err != nil {
		return nil, err
	}
	s = cmp.Or(rescue(p, &options, &m, s), s)
	s.Iterations = m.iterations
	return s, nil
}

// solve takes what short cuts there are to a good basis, but leaves every
// verdict to an engine on p itself. It returns that engine if it can be kept.
func solve(p *lp.Problem, o *Options, m *monitor) (*lp.Solution, *engine, error) {
	if o.Basis != nil || crossedBounds(p) != nil {
		e, err := newEngine(p, o, m)
		if err != nil {
			return nil, nil, err
		}
		e.v.setBasis(o.Basis)
		return e.solveWarm(o.Algorithm), e, nil
	}
	own, wait := prepareAhead(p, o, m)
	defer wait()
	s, e, err := solvePresolved(own, o, m)
	if err != nil || s.Status != lp.Unsolved {
		return s, e, err
	}
	if !m.expired() {
		if e, err = own.engine(); err != nil {
			return nil, nil, err
		}
	}
	if m.expired() {
		s.Status = m.stop
		measure(p, s, o, make([]rowSum, p.NumRows()))
		return s, nil, nil
	}
	e.v.setBasis(s.Basis)
	e.spare = s
	return e.confirm(), e, nil
}

// solvePresolved is solveCold by way of presolve.
func solvePresolved(p task, o *Options, m *monitor) (*lp.Solution, *engine, error) {
	var reduction *presolve.Reduction
	if !o.NoPresolve {
		reduction = presolve.Reduce(p.Problem, presolve.Options{Stop: m.expired})
		m.timers.lap(stepPresolve)
	}
	if reduction == nil {
		return solveCold(p, o, m)
	}
	reduced, _, err := solveCold(newTask(reduction.Problem, o, m), o, m)
	if err != nil {
		return nil, nil, err
	}
	reduction.Problem = nil
	s := reduction.Postsolve(reduced)
	s.Status = lp.Unsolved
	m.timers.lap(stepPostsolve)
	return s, nil, nil
}

// crossedBounds returns a lower bound that lies above its upper bound, or nil.
func crossedBounds(p *lp.Problem) *lp.Place {
	for j, lower := range p.ColLower {
		if lower > p.ColUpper[j] {
			return &lp.Place{Part: lp.ColLower, Col: j}
		}
	}
	for i, lower := range p.RowLower {
		if lower > p.RowUpper[i] {
			return &lp.Place{Part: lp.RowLower, Row: i}
		}
	}
	return nil
}
