package lu

// costModel counts the work of factorizing and solving, in about a processor
// cycle a unit. Counts, unlike clocks, make the same choices on every run.
type costModel struct {
	total         float64
	factorization float64 // of the current factors
	overhead      float64 // spent in solves on the updates since then
}

// The costs of the steps, fitted to profiles over the benchmark sets.
const (
	flatEntryCost  = 2.0  // an entry in a dense sweep
	listEntryCost  = 2.5  // an entry in another sweep, counting that long lists are met more often
	listCost       = 30.0 // starting a list, mostly a mispredicted branch
	testCost       = 1.5  // testing a slot
	tailEntryCost  = 0.35 // an entry of the dense tail
	etaCost        = 8.0  // an update's slot in a solve
	setUpCost      = 2000 // a factorization, however small
	peelRowCost    = 60.0 // a row of the basis in a factorization
	peelEntryCost  = 25.0 // an entry of the basis or the factors in a factorization
	eliminateCost  = 7.0  // a unit of activeMatrix.work
	denseFlopCost  = 0.06 // the cube of the dense tail's size
	denseEntryCost = 8.0  // its square
)

// solveKind tells apart the solves whose results have densities of their own.
type solveKind int8

const (
	plainFTRAN solveKind = iota
	enteringFTRAN
	secondFTRAN // the right-hand side that comes with an entering column
	plainBTRAN
	leavingBTRAN
	solveKinds
)

// densities are running means of a kind of solve's density after each triangle.
type densities struct {
	halfway, final float64
	given          float64 // the entries of its right-hand side
}

// memory is the weight of the past in a running mean.
const memory = 0.85

func (d *densities) record(halfway, final float64) {
	d.halfway, d.final = memory*d.halfway+(1-memory)*halfway, memory*d.final+(1-memory)*final
}

// expect foretells the densities for a right-hand side with so many entries, which it records.
func (d *densities) expect(entries int) densities {
	const few = 5 // entries, whose number says little
	share := (float64(entries) + few) / (d.given + few)
	d.given = memory*d.given + (1-memory)*float64(entries)
	return densities{halfway: share * d.halfway, final: share * d.final}
}

// chooseForm returns the cheapest form for a sweep of t that ends at the given density.
func (f *Factors) chooseForm(density float64, t *triangle) form {
	flat, lists := f.sweepCosts(density, t)
	switch {
	case density < hypersparseShare && lists < flat+testCost*float64(f.m):
		return hypersparse
	case lists+testCost*float64(f.m) < flat:
		return sparse
	}
	return dense
}

func (f *Factors) sweepCosts(density float64, t *triangle) (flat, lists float64) {
	entries := float64(len(t.source))
	switch t {
	case &f.uRows:
		entries += f.uCols.added()
	case &f.lCols:
		entries += f.lRows.added()
	}
	return flatEntryCost * entries, density * (listCost*float64(f.m) + listEntryCost*entries)
}

// finishSolve records the densities and the cost of a solve.
func (f *Factors) finishSolve(history *densities, halfway, final float64, up, down *triangle) {
	history.record(halfway, final)
	upFlat, upLists := f.sweepCosts(halfway, up)
	downFlat, downLists := f.sweepCosts(final, down)
	scan := testCost * float64(f.m)
	f.cost.total += min(upFlat+scan, upLists) + min(downFlat+scan, downLists)

	// Updates touch the busiest slots, so a solve meets far more of them than
	// its density suggests.
	const crowding = 4
	upMet, downMet := min(1, crowding*halfway), min(1, crowding*final)
	if upFlat+scan < upLists {
		upMet = 1
	}
	first, second := f.lRows.added(), f.uCols.added()
	if up != &f.lCols {
		first, second = second, first
	}
	perUpdate := listCost * (upMet + downMet) / 2
	if f.work.form != hypersparse {
		perUpdate += etaCost
	}
	overhead := flatEntryCost*(upMet*first+downMet*second+float64(len(f.product.etas.Index))) + perUpdate*float64(f.Updates())
	f.cost.overhead += overhead
	f.cost.total += overhead
}

func (c *costModel) solvedDense(f *Factors) {
	c.total += flatEntryCost * float64(4*f.m+len(f.lRows.Index)+len(f.uCols.Index))
}

func (c *costModel) solvedTail(size int) {
	c.total += tailEntryCost * float64(size) * float64(size) / 2
}

func (c *costModel) factorized(f *Factors) {
	size := float64(f.tail.size)
	entries := len(f.basis.Index) + len(f.lCols.Index) + len(f.uCols.Index)
	c.factorization = setUpCost + peelRowCost*float64(f.m) + peelEntryCost*float64(entries) +
		eliminateCost*float64(f.nucleus.active.work) + size*size*(denseEntryCost+denseFlopCost*size)
	c.total += c.factorization
	c.overhead = 0
}

// Work returns an estimate of all the work done so far, in about a processor
// cycle a unit. The same calls give the same count.
func (f *Factors) Work() float64 { return f.cost.total }

// Stale reports whether it is time to factorize again: when the updates have
// added as much to the solves as a factorization costs. As that overhead grows
// about linearly, this is where the mean cost of a replacement is least.
// It is also time when there are no factors, or they can take no more updates.
func (f *Factors) Stale() bool {
	return !f.valid || f.cost.overhead > f.cost.factorization || f.Updates() >= updateLimit(f.m)
}

// updateLimit bounds the updates between factorizations, and so their storage
// and the growth of rounding error.
func updateLimit(m int) int { return min(100+m/8, 10+4*m, 4000) }
