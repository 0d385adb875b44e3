package revised

import (
	"math"

	"github.com/simplex/simplex/lp"
	"github.com/simplex/simplex/revised/internal/pdhg"
)

// On highly degenerate problems the simplex method takes tens of pivots a row,
// while a first-order method finds a few digits of the optimum quickly. Those
// digits then guide the dual simplex: with the approximate reduced costs as its
// costs, the basis of logicals is already dual optimal, and what remains is to
// pivot in the columns that the approximation uses, about one pivot a row. The
// polish mends what the approximation got wrong.

const (
	// activeDual is the size from which an approximate dual counts as not zero.
	activeDual = 1e-6
	// guidePerturbation breaks the ties among the columns in use, and
	// depthPreference is how much less of it one at the mean depth gets.
	guidePerturbation, depthPreference = 1e-5, 100
)

func approximationProblem(f *form) *pdhg.Problem {
	p := &pdhg.Problem{
		Start: f.matrix.Start, Index: f.matrix.Index, Value: f.matrix.Value,
		Cost: f.cost[:f.n], ColLower: f.lower[:f.n], ColUpper: f.upper[:f.n],
		RowLower: make([]float64, f.m), RowUpper: make([]float64, f.m),
	}
	for i := range f.m {
		p.RowLower[i], p.RowUpper[i] = -f.upper[f.n+i], -f.lower[f.n+i]
	}
	return p
}

func (e *engine) solveFollowing(guess pdhg.Point) *lp.Solution {
	v := e.v
	v.setBasis(nil)
	if s := e.begin(); s != nil {
		return s
	}
	fixActiveRows(v, guess.Y)
	adoptReducedCosts(v, guess)
	e.refinement.approximate(v)
	e.dual.guessed = true
	result := e.dual.run(false)
	if e.dual.guessed = false; result != stopped && v.upkeep.factored {
		// The true reduced costs put the logicals that were fixed on the right side.
		v.restoreCosts()
		v.computeReducedCosts()
	}
	return e.polish(result)
}

// fixActiveRows makes an equation of each row with a dual. Its dual can then
// be moved into the costs without changing the problem.
func fixActiveRows(v *vertex, duals []float64) {
	f := v.form
	for i, y := range duals {
		j := variable(f.n + i)
		if bound := along(y, f.lower[j], f.upper[j]); math.Abs(y) > activeDual && finite(bound) {
			v.lower[j], v.upper[j] = bound, bound
		}
	}
	v.boundsChanged()
}

// adoptReducedCosts puts each column at the bound nearest its approximate value,
// with its approximate reduced cost as its cost. The columns between their
// bounds get only a perturbation, the smaller the farther in they are, so that
// those enter first.
func adoptReducedCosts(v *vertex, guess pdhg.Point) {
	f := v.form
	depth := func(j int) float64 { return lesser(guess.X[j]-f.lower[j], f.upper[j]-guess.X[j]) }
	sum, count := 0.0, 0.0
	for j := range guess.X {
		if d := depth(j); d > 0 && finite(d) {
			sum, count = sum+d, count+1
		}
	}
	preference := depthPreference * (count + 1) / (sum + v.primalTolerance)
	v.priceAll(guess.Y)
	for j, x := range guess.X {
		sign := math.Copysign(1, f.upper[j]-x-(x-f.lower[j]))
		v.place(variable(j), sign < 0)
		cost := guidePerturbation * (1 + v.random.next())
		if d := depth(j); d > 0 {
			cost /= 1 + preference*d
		} else {
			cost += greater(sign*v.reduced[j], 0)
		}
		v.cost[j] = sign * cost
	}
}

// releaseGuess frees the logicals that a guess has fixed, once they are in the
// way, and reports whether there were any.
func (d *dualSimplex) releaseGuess() bool {
	if !d.guessed {
		return false
	}
	d.guessed = false
	d.v.computeReducedCosts()
	d.v.restoreBounds()
	d.resume(true)
	return true
}
