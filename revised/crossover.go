package revised

import (
	"math"
	"slices"

	"github.com/simplex/simplex/internal/kernel"
	"github.com/simplex/simplex/lu"
	"github.com/simplex/simplex/revised/internal/barrier"
)

// crossover turns a complementary solution into a basis (Megiddo 1991; Bixby and
// Saltzman 1994). From a guess at the basis, it pushes the reduced cost of each basic
// variable to zero, and then each nonbasic variable to a bound. A push that is blocked
// ends in a pivot. Neither solution is ever computed from the basis, so the result
// is optimal for a problem that differs by about the point's error.
type crossover struct {
	*engine
	point              *barrier.Point
	inverseRow, column lu.Vector
}

const (
	// pushPivot is the least entry that blocks a push. What the others let through is left to the simplex.
	pushPivot     = 1e-5
	pushTolerance = 1e-9 // under the simplex's, which then takes what a push oversteps as feasible
	pushWork      = 500  // beside its solves
)

// crossOver makes the vertex's basis one for the point. It reports false if it was stopped.
func (e *engine) crossOver(point *barrier.Point) bool {
	c := crossover{engine: e, point: point}
	e.v.monitor.phase = "crossover"
	defer e.v.monitor.timers.lap(stepCrossover)
	if !c.guessBasis() || !c.condition() {
		return false
	}
	c.adoptPoint()
	return c.pushDuals() && c.pushPrimals()
}

// byDepth returns the variables that are kept, the deepest first.
func (c *crossover) byDepth(keep func(j variable) bool) []variable {
	var keys []uint64
	for j, depth := range c.point.Depth {
		if keep(variable(j)) {
			keys = append(keys, uint64(^math.Float32bits(float32(depth)))<<32|uint64(j))
		}
	}
	slices.Sort(keys)
	sorted := make([]variable, len(keys))
	for k, key := range keys {
		sorted[k] = variable(uint32(key))
	}
	c.v.monitor.work += 100*float64(len(keys)) + 4*float64(len(c.point.Depth))
	return sorted
}

// guessBasis takes the deepest variables. It pads them with copies of one
// logical, which the factorization replaces by those that are missing.
func (c *crossover) guessBasis() bool {
	v := c.v
	inside := c.byDepth(func(j variable) bool { return c.point.Depth[j] > 1 })
	for r := copy(v.basic, inside); r < len(v.basic); r++ {
		v.basic[r] = variable(v.form.n)
	}
	v.upkeep.basisChanged()
	return c.ready()
}

// ready reports whether the factors are fit for another step, and the limits allow one.
func (c *crossover) ready() bool {
	if c.v.stale() {
		if c.v.monitor.timers.lap(stepCrossover); !c.v.factorize() {
			return false
		}
	}
	return c.v.monitor.mayPivot(c.v)
}

// condition looks for huge entries in the inverse of the basis. Each shows a
// nearly dependent column, and the logical that can take its place.
func (c *crossover) condition() bool {
	const huge, mostSwaps = 1e6, 200 // huge lifts the point's error above the tolerances
	v := c.v
	for range mostSwaps {
		for i := range v.dense {
			v.dense[i] = 2*v.random.next() - 1
		}
		v.solved(v.factors.FTRANDense(v.dense))
		r := largestAt(v.dense)
		if v.solved(v.factors.BTRANLeaving(r, &c.inverseRow, nil)); !(squaredLength(c.inverseRow.Value) > huge*huge) {
			break
		}
		v.basic[r] = variable(v.form.n) + c.inverseRow.Index[largestAt(c.inverseRow.Value)]
		c.solveColumn(v.basic[r])
		v.upkeep.pivoted(v.factors.Replace(r, entryAt(&c.column, position(r))) == nil)
		if !c.ready() {
			return false
		}
	}
	return true
}

func largestAt(values []float64) (at int) {
	for k, x := range values {
		if math.Abs(x) > math.Abs(values[at]) {
			at = k
		}
	}
	return at
}

func (c *crossover) solveColumn(j variable) {
	c.v.form.loadColumn(j, &c.column)
	c.v.solved(c.v.factors.FTRANEntering(&c.column, nil))
}

// adoptPoint gives the vertex the point's solutions. A nonbasic variable between its bounds can move both ways.
func (c *crossover) adoptPoint() {
	v, values := c.v, c.point.Values
	v.primalTolerance, v.dualTolerance = pushTolerance, pushTolerance
	copy(v.lower, v.form.lower)
	copy(v.upper, v.form.upper)
	copy(v.reduced, c.point.ReducedCosts)
	for j, x := range values {
		if v.place(variable(j), x == v.upper[j]); v.value[j] != x {
			v.value[j], v.moves[j] = x, movable
		}
	}
	for r, j := range v.basic {
		v.rows[r] = kernel.Row{Value: values[j], Lower: v.lower[j], Upper: v.upper[j], Weight: 1}
		v.value[j], v.moves[j] = 0, inBasis
	}
	v.priced.outdated = true
}

func (c *crossover) pushDuals() bool {
	for r := range c.v.basic {
		if reduced := c.point.ReducedCosts[c.v.basic[r]]; reduced != 0 {
			if c.pushDual(position(r), reduced); !c.ready() {
				return false
			}
		}
	}
	return true
}

// pushDual moves the duals along a row of the inverse, until the variable at r has no
// reduced cost. If another's runs out first, that one takes its place.
func (c *crossover) pushDual(r position, reduced float64) {
	v, sign := c.v, math.Copysign(1, reduced)
	v.priced.update(v.form, v.moves)
	v.solved(v.factors.BTRANLeaving(int(r), &c.inverseRow, nil))
	c.row.compute(v, &c.inverseRow, sign)
	v.monitor.work += pushWork
	entering, found := c.dual.ratio.choose(v, &c.row, 0, pushPivot)
	if !found || entering.relaxed >= math.Abs(reduced) {
		c.row.subtractFrom(v.reduced, math.Abs(reduced))
		return
	}
	c.row.subtractFrom(v.reduced, entering.ratio)
	v.reduced[v.basic[r]] = reduced - sign*entering.ratio
	c.solveColumn(entering.index)
	v.exchange(r, entering.index, v.value[entering.index], reduced < 0, entryAt(&c.column, r))
}

func (c *crossover) pushPrimals() bool {
	v := c.v
	v.priced.neglected, v.priced.outdated = true, true
	between := c.byDepth(func(j variable) bool {
		return v.moves[j] == movable && (v.value[j] != 0 || finite(v.lower[j]) || finite(v.upper[j]))
	})
	for _, j := range slices.Backward(between) {
		if v.moves[j] == inBasis {
			continue // by a repair
		}
		if c.pushPrimal(j); !c.ready() {
			return false
		}
	}
	return true
}

// pushPrimal moves q to its nearer bound, or to zero if it has none. If a basic
// variable reaches a bound first, q takes its place.
func (c *crossover) pushPrimal(q variable) {
	v, test, from := c.v, &c.primal.ratio, c.v.value[q]
	v.place(q, v.upper[q]-from < from-v.lower[q])
	step, direction := math.Abs(v.value[q]-from), math.Copysign(1, v.value[q]-from)
	c.solveColumn(q)
	v.monitor.work += pushWork + 10*float64(len(c.column.Index))
	test.step.start(0, v.primalTolerance)
	test.step.limit = step
	test.scanPhase2(v, &c.column, direction, pushPivot)
	leaving, found := test.step.choose(0)
	blocked := found && test.step.limit < step
	if blocked {
		step = leaving.ratio
	}
	for k, r := range c.column.Index {
		v.rows[r].Value -= direction * step * c.column.Value[k]
	}
	if blocked {
		v.exchange(leaving.index>>1, q, from+direction*step, leaving.index&1 == 1, direction*leaving.alpha)
	}
}
