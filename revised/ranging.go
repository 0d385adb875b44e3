package revised

import (
	"cmp"
	"errors"
	"math"

	"github.com/simplex/simplex/internal/kernel"
	"github.com/simplex/simplex/lu"
)

// Range is a closed interval. An end may be infinite.
type Range struct{ Lower, Upper float64 }

// CostRange returns the costs of column j at which the optimal basis stays
// optimal, all else being equal. For a basic column it takes one sparse solve.
// It is an error unless the last solve was optimal and nothing has changed since.
func (s *Solver) CostRange(j int) (Range, error) {
	if err := cmp.Or(checkIndex("column", j, s.NumCols()), s.prepareRanging()); err != nil {
		return Range{}, err
	}
	f := s.engine.v.form
	return s.ranger.costSteps(variable(j)).around(s.problem.Cost[j], f.costUnit/f.unit[j]), nil
}

// SideRange returns the values of a side of row i at which the optimal basis
// stays optimal, as [Solver.CostRange] does for a cost. Within them the row's
// dual holds. The side is the one that a nonbasic row rests on, which may not pass
// the other, and the nearer one of a basic row. The sides of an equation move together.
func (s *Solver) SideRange(i int) (Range, error) {
	if err := cmp.Or(checkIndex("row", i, s.NumRows()), s.prepareRanging()); err != nil {
		return Range{}, err
	}
	v, lower, upper := s.engine.v, s.problem.RowLower[i], s.problem.RowUpper[i]
	logical := variable(v.form.n + i)
	unit := v.form.signedUnit(logical)
	switch moves := v.moves[logical]; {
	case !finite(lower) && !finite(upper):
		return Range{lower, upper}, nil
	case moves == inBasis:
		return slackRange(v.rows[s.ranger.position[logical]].Value*unit+0, lower, upper), nil
	case lower == upper:
		return s.ranger.sideSteps(i).around(lower, unit), nil
	case moves == kernel.Fall: // the logical's upper bound is the row's lower side
		r := s.ranger.sideSteps(i).around(lower, unit)
		return Range{r.Lower, min(r.Upper, upper)}, nil
	}
	r := s.ranger.sideSteps(i).around(upper, unit)
	return Range{max(r.Lower, lower), r.Upper}, nil
}

// slackRange is the range of a basic row, whose nearer side may move up to its activity.
func slackRange(activity, lower, upper float64) Range {
	switch activity = min(max(activity, lower), upper); {
	case lower == upper:
		return Range{lower, upper}
	case activity-lower <= upper-activity:
		return Range{math.Inf(-1), activity}
	}
	return Range{activity, math.Inf(1)}
}

func (s *Solver) prepareRanging() error {
	if !s.optimal {
		return errors.New("revised: ranges need an optimal solve, and no change since")
	}
	if s.ranger != nil {
		return nil
	}
	v, err := s.factored()
	if err != nil {
		return err
	}
	v.restoreCosts()
	v.restoreBounds()
	s.engine.refinement.refine(v)
	v.priced.update(v.form, v.moves)
	s.ranger = &ranger{v: v, row: &s.engine.row, position: make([]position, len(v.moves))}
	for r, j := range v.basic {
		s.ranger.position[j] = position(r)
	}
	return nil
}

// ranger does the ratio tests of ranging at an optimal vertex with fresh factors.
// Raising the cost of the variable at position r by t takes t times row r of the
// tableau from the reduced costs. Raising a nonbasic logical by t takes t times
// its column from the basic values.
type ranger struct {
	v        *vertex
	position []position // of each basic variable
	vector   lu.Vector
	row      *pivotRow
}

// rangingNoise is the share of a solve's largest entry under which a rate counts
// as zero. At a degenerate vertex any rate, however small, closes a range.
const rangingNoise = 1e-12

// steps is how far a number may fall and rise.
type steps struct{ down, up float64 }

func unlimited() steps { return steps{math.Inf(1), math.Inf(1)} }

// keep limits the steps t to those with rate*t <= room.
func (s *steps) keep(rate, room float64) {
	if room = greater(room, 0); rate > 0 {
		s.up = lesser(s.up, room/rate)
	} else {
		s.down = lesser(s.down, room/-rate)
	}
}

// around returns the caller's range, given the caller's number and the unit of the steps.
func (s steps) around(x, unit float64) Range {
	a, b := x-s.down*unit, x+s.up*unit
	return Range{min(a, b) + 0, max(a, b) + 0}
}

func (g *ranger) costSteps(j variable) steps {
	v, s := g.v, unlimited()
	keepSign := func(k variable, rate float64) {
		if v.moves[k]&kernel.Rise != 0 {
			s.keep(rate, v.reduced[k])
		}
		if v.moves[k]&kernel.Fall != 0 {
			s.keep(-rate, -v.reduced[k])
		}
	}
	if v.moves[j] != inBasis {
		keepSign(j, -1)
		return s
	}
	noise := g.solveUnit(v.factors.BTRAN, g.position[j])
	g.row.compute(v, &g.vector, 1)
	g.row.pack()
	for e, k := range g.row.index {
		if rate := g.row.value[e]; math.Abs(rate) > noise {
			keepSign(k, rate)
		}
	}
	return s
}

func (g *ranger) sideSteps(i int) steps {
	v, s := g.v, unlimited()
	noise := g.solveUnit(v.factors.FTRAN, int32(i))
	for e, r := range g.vector.Index {
		if rate, b := g.vector.Value[e], &v.rows[r]; math.Abs(rate) > noise {
			s.keep(rate, b.Value-b.Lower)
			s.keep(-rate, b.Upper-b.Value)
		}
	}
	return s
}

// solveUnit solves for a unit vector, and returns the level of noise in the result.
func (g *ranger) solveUnit(solve func(*lu.Vector) error, k int32) float64 {
	x := &g.vector
	x.Index, x.Value = append(x.Index[:0], k), append(x.Value[:0], 1)
	g.v.solved(solve(x))
	largest := 0.0
	for _, entry := range x.Value {
		largest = greater(largest, math.Abs(entry))
	}
	return rangingNoise * largest
}
